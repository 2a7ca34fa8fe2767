use super::*;

#[test]
fn one_integer_in_many_spellings() {
    for text in [
        "1234567",
        " +001234567\t\n\n",
        "1_23_4567",
        "1,234,567",
        "1 234 567",
        "1\u{202f}234\u{a0}567",
        "1’234’567",
        "0x12D687",
        "0X12 d6 87",
        "0o4553207",
        "0b1 0010 1101 0110 1000 0111",
        "123\\\n45\\ \n\n  67",
        "\u{202d}1,234,567\u{202c}",
        "\"1,234,567\"",
        "=\"1234567\"",
        "'1234567",
        "# the dividend\n1234567 # prime?",
        "\u{2212}\u{2212}1234567",
        "127 ×\n 9721",
        "(1234566\n+ 1)",
        "(1234567) # a, b",
        "1234567n",
        "0x12d687L;",
        "mpz(1234567) ; # done",
        "1 234 000 + 567",
        "1+1\u{202f}234\u{202f}566",
        "#comment\n#TODO check this\n########\n## Heading\n#7\n#注释\n1234567",
    ] {
        assert_eq!(integer(text), Ok(1_234_567.into()), "{text:?}");
    }
    assert_eq!(integer("31415 92653 589"), Ok(3_141_592_653_589_u64.into()));
    assert_eq!(integer_in("12 3\n# more\n4567\n", 10, true), Ok(1_234_567.into()));
}

#[test]
fn a_prefix_counts_only_where_its_letter_is_no_digit() {
    for (text, radix, value) in [("0b11", 16, 0xb11), ("0x1e5", 16, 0x1e5), ("0x10", 8, 16), ("0x1", 36, 33 * 36 + 1)] {
        assert_eq!(integer_in(text, radix, false), Ok(value.into()), "{text}");
    }
}

#[test]
fn operators_bind_as_in_mathematics() {
    for (text, value) in [
        ("2^3^2", 512),
        ("-2^2", -4),
        ("(-2)^3", -8),
        ("2**5-1", 31),
        ("10-3-2", 5),
        ("2+3*-4", -10),
        ("0^0", 1),
        ("0!+1!+5!", 122),
        ("-3!", -6),
        ("2^3!", 64),
        ("(1+2)!^2", 36),
        ("(3!)!", 720),
        ("1<<10", 1024),
        ("(1<<4)-1", 15),
        ("-3*1 << 2^2<<1", -96),
        ("1<<(2+3)", 32),
        ("2^{7}-1", 127),
        ("2^{2^{1+1}}", 16),
        ("-2³×5", -40),
        ("(1+1)¹⁰⋅3", 3072),
        ("2^3²", 512),
        ("2n**5n-mpz(-1)", 33),
        ("0^(10^9000)", 0),
        ("(-1)^(10^9000+1)", -1),
        ("2^(1^(10^9000))", 2),
        ("6^9000-2^9000*3^9000", 0),
    ] {
        assert_eq!(integer(text), Ok(value.into()), "{text}");
    }
}

#[test]
fn doubtful_integers_are_placed_and_explained() {
    assert_faults(
        integer,
        &[
            ("1.234", 1, 2, "decimal point or a thousands mark"),
            ("\u{2212}1,5", 1, 3, "decimal comma"),
            ("0,123", 1, 2, "decimal comma"),
            ("1234,567", 1, 5, "threes"),
            ("1,23,456", 1, 2, "threes"),
            ("1,234 567", 1, 2, "threes"),
            ("12 34", 1, 3, "two numbers"),
            ("12345 67890", 1, 6, "two numbers"),
            ("\n 1.23457E+29", 2, 2, "scientific notation"),
            ("1,23457E+29", 1, 1, "scientific notation"),
            ("1e9", 1, 1, "scientific notation"),
            ("123\n456", 2, 1, "--join"),
            ("123\n-456", 2, 1, "--join"),
            ("123\\\n45g", 2, 3, "'g' is not a digit in radix 10"),
            ("123\\", 1, 4, "found '\\'"),
            ("0b102", 1, 5, "'2' is not a digit in radix 2"),
            ("", 1, 1, "expected a number"),
            ("2^", 1, 3, "expected a number"),
            ("1_", 1, 2, "found '_'"),
            ("6/3", 1, 2, "+ - * ^"),
            ("2*(3", 1, 3, "never closed"),
            ("2)", 1, 2, "closes nothing"),
            ("2^-1", 1, 2, "negative"),
            ("1<<-1", 1, 2, "negative"),
            ("(-1)!", 1, 5, "no factorial"),
            ("5!!", 1, 3, "double factorial"),
            ("1<<4-1", 1, 5, "add brackets"),
            ("1+1<<4", 1, 4, "add brackets"),
            ("1<<2*2", 1, 5, "add brackets"),
            ("2²^3", 1, 2, "add brackets"),
            ("2^{3)", 1, 5, "closes nothing"),
            ("{3}", 1, 1, "expected a number"),
            ("12nn", 1, 3, "'n' is not a digit"),
            ("1;2", 1, 2, "found ';'"),
            ("c0:de", 1, 1, "--input-radix 16"),
            ("2^(1-1^(10^9000)-1)", 1, 2, "negative"),
            ("１", 1, 1, "U+FF11"),
        ],
    );
}

#[test]
fn limits_hold_to_the_digit() {
    assert!(integer(&format!("000{}", "9".repeat(20_000))).is_ok());
    assert_eq!(integer("2^66438").map(|value| value.to_string().len()), Ok(20_000));
    assert_eq!(integer(&format!("{}7{}", "(".repeat(10_000), ")".repeat(10_000))), Ok(7.into()));
    assert_eq!(integer(&"+1".repeat(20_000)), Ok(20_000.into()));
    assert_faults(
        integer,
        &[
            (&"1".repeat(20_001), 1, 1, "--max-digits"),
            ("2^66439", 1, 2, "--max-digits"),
            ("2^66000+(2^66000+(2^66000+(2^66000+2^66000)))", 1, 37, "together pass"),
            ("10^15000*10^15000*0", 1, 9, "--max-digits"),
            (&"(".repeat(100_000), 1, 10_001, "nested"),
            (&"-".repeat(100_000), 1, 10_001, "nested"),
            (&"1^".repeat(100_000), 1, 20_002, "nested"),
        ],
    );
}

#[test]
fn the_limit_on_a_result_is_exact() {
    let within = |text: &str, digits| Bounded::new(Expression::parse_option(text).unwrap(), digits)?.evaluate();
    for digits in [1, 4, 19, 20, 1000, 6000] {
        let limit = BigInt::from(10).pow(digits);
        let nines: BigInt = &limit - 1;
        for text in [format!("10^{digits}-1"), format!("-{nines}"), format!("{nines:#x}"), format!("{nines:#b}")] {
            assert_eq!(within(&text, digits.into()).unwrap().magnitude(), nines.magnitude());
        }
        for text in [format!("10^{digits}"), format!("-10^{digits}"), format!("{nines}+1"), format!("{limit:#x}")] {
            assert!(within(&text, digits.into()).is_err(), "{text}");
        }
    }
    for n in [1u32, 3, 4, 17, 18, 100, 3000] {
        let factorial: BigInt = (1..=n).product();
        let (text, digits) = (format!("{n}!"), factorial.to_string().len() as u64);
        assert_eq!(within(&text, digits).ok(), Some(factorial));
        assert!(within(&text, digits - 1).is_err(), "{text}");
    }
    for text in ["9!!", "(9!)!", "((99!)!)!", "1<<10^9", "1<<9^9^3", "(10^9000)!"] {
        assert!(integer(text).is_err(), "{text}");
    }
}

#[test]
fn bytes_with_colons_are_hexadecimal() {
    for (text, joins) in [("00:c0:DE", false), ("    00:c0:\n    de\n", false), ("00:c0:\n de", true)] {
        assert_eq!(integer_in(text, 16, joins), Ok(0xc0de.into()), "{text:?}");
    }
    assert_faults(
        |text| integer_in(text, 16, false),
        &[("00:c0:", 1, 7, "two hexadecimal"), ("00:c:de", 1, 4, "two hexadecimal"), ("00:c0de", 1, 6, "'d'")],
    );
}

#[test]
fn what_is_not_text_is_named() {
    assert!(decode(b"PK\x03\x04\x14\0").unwrap_err().contains("not a text file"));
    assert!(decode(b"\xff\xfe\0\x001\0\0\0").unwrap_err().contains("UTF-32"));
    assert!(integer(&decode(b"1\xa0234").unwrap()).unwrap_err().contains("column 2: these bytes are neither UTF-8"));
    assert_eq!(batch(b"# caf\xe9\n7 2"), Ok("7 2".to_owned()));
    let endless = Lines::new(std::io::repeat(b'1'), 1000).and_then(Lines::into_text);
    assert!(endless.unwrap_err().to_string().contains("limit of 1000 bytes"));
}

#[test]
fn one_batch_in_many_spellings() {
    for text in [
        "12345 -7\n8 1000\n",
        "```text\n12345 (-7)\n(2^3) 1000\n```",
        "  12,345 -7 # first\r\n\r\n8\t1,000",
        "12345,-7\r8, 10^3\r,\r",
        ",12345,-7,,\n\"\",\"8\",\"1,000\",,\n",
        "12 345;-7\n;;\n2 ^ 3 ; 1,000\n",
        "12 345\t-7\t\n8 10^3\n",
        "\"# a, b\",\n123\\\n45\\\n -7\n# C:\\\n8 10\\\n\n00\n",
    ] {
        assert_eq!(batch(text.as_bytes()), Ok("12345 -7;8 1000".to_owned()), "{text:?}");
    }
    for title in ["a b", "\"dividend\",\"divisor\"", "Table 2", "cases of 2024", "sep=;", "-----", "被除数,除数"] {
        assert_eq!(batch(format!("{title}\n7,2").as_bytes()), Ok("title;7 2".to_owned()), "{title}");
    }
}

#[test]
fn doubtful_rows_are_placed_and_explained() {
    assert_faults(
        |text| batch(text.as_bytes()),
        &[
            ("1,234 567", 1, 2, "quotes"),
            ("1,234,567", 1, 7, "more than two"),
            ("7 2\n1,234", 2, 1, "only one field"),
            ("7\t2\n1 234", 2, 1, "only one field"),
            ("7,2\n\n,5", 3, 2, "only one field"),
            ("1,5 2", 1, 2, "decimal comma"),
            ("7;1,5", 1, 4, "decimal comma"),
            ("a,b\n1.23457E+29,7", 2, 1, "scientific notation"),
            ("12x 5", 1, 3, "'x'"),
            ("abc 5", 1, 1, "'a'"),
            ("100, abc", 1, 6, "'a'"),
            ("deadbeef cafe", 1, 1, "'d'"),
            ("7 2\na b", 2, 1, "'a'"),
            ("1\\\n2 3\n4 5\\\n6.0", 4, 2, "decimal point"),
            ("7,2\n\"(1,234)\",3", 2, 2, "negative amount"),
            ("a,b\n,5", 2, 2, "with a comma"),
            ("7,2\n#N/A,3", 2, 1, "#N/A"),
            ("Divisor,Dividend\n2,7", 1, 1, "divisor first"),
            ("Divisor (b),Dividend (a)\n2,7", 1, 1, "divisor first"),
            ("divisor_value;dividend_value\n2;7", 1, 1, "divisor first"),
        ],
    );
}

#[test]
fn one_polynomial_in_many_spellings() {
    for text in [
        "3x^2 + x - 2",
        "3*x^2 + x + 5",
        "3*t**2 + t \u{2212} 2\n",
        "-2+X+3 X ^ 2",
        "x^2 + x*x*2 + 0x + x^1 + -2*x^0",
        "3θ² + θ + 5",
        "(-4)*x^(2) + x^{1} + 2^2 + 1",
        "0x11x^2 + 7,000,001x + 700000000000000000000000000000000000005",
        "Mod(3, 7)*x^2 + Mod(1, 7)*x + Mod(5, 7)",
        "Poly(3*x**2 + x - 2, x, modulus=7)",
        "Poly(3*x**2 + x - 2, x, domain='ZZ')",
        "5 + x + 3*x^2 + x^1000 + O(x^8)",
        "Poly(3x^2 + x + 5, GF(7))",
        "(3x^2 + x + 5);",
        "[3*x^2 +\n x + (5)]",
        "(3)*x^2 + x + (5)",
        "3*x^\\\n2 +\n x - 2",
    ] {
        assert_eq!(polynomial(text, 7), Ok(vec![5, 1, 3]), "{text:?}");
    }
    for text in [
        "5 1 3",
        "[-2, 1, 3]",
        "(5,8, 3,)",
        "5;1;3;\n;;;",
        "5  1 003",
        "5,1, 3",
        "[5L, mpz(1), 3n];",
        "3 7  5 1 3",
        "5\t1\t3\t\t",
        "[5\n,1\n,3]",
        "5\n1\n\n3\n",
        "[5 1\n 3]",
        "\"7,005\",'1',Mod(3, 7)",
    ] {
        assert_eq!(list(text, 7), Ok(vec![5, 1, 3]), "{text:?}");
    }
    assert_eq!(list("1,234,567", 1000), Ok(vec![1, 234, 567]));
    assert_eq!(list("[]", 7), Ok(vec![]));
}

#[test]
fn doubtful_polynomials_are_placed_and_explained() {
    assert_faults(
        |text| polynomial(text, 7),
        &[
            ("x + y", 1, 5, "second variable"),
            ("x2 + 1", 1, 1, "one letter"),
            ("sin(x)", 1, 1, "one letter"),
            ("x^-1", 1, 3, "negative"),
            ("x/2", 1, 2, "fractions"),
            ("1.5x", 1, 2, "decimal point"),
            ("1E+29", 1, 1, "scientific notation"),
            ("(x+1)^2", 1, 1, "expand"),
            ("x^2 100", 1, 5, "expected '+' or '-'"),
            ("x +", 1, 4, "expected a term"),
            ("x + 1\n-x", 2, 1, "--join"),
            ("100 200 300", 1, 1, "--coeffs"),
            ("[1, 2]", 1, 1, "--coeffs"),
            ("Poly(x + 1, GF(5))", 1, 16, "--mod 7"),
            ("Poly(x + 1, GF(7^2))", 1, 16, "prime-power"),
            ("(x + 1]", 1, 7, "')'"),
            ("Mod(1, 5)*x", 1, 8, "--mod 7"),
            ("1 + O(x^4)", 1, 7, "known to 4 terms"),
            ("x^1001", 1, 1, "--max-degree"),
            ("x^1000*x", 1, 8, "--max-degree"),
            ("x^99999999999999999999999", 1, 2, "limit"),
        ],
    );
    assert_faults(
        |text| list(text, 7),
        &[
            ("", 1, 1, "expected a number"),
            ("1,,3", 1, 3, "empty field"),
            ("[1,000, 2]", 1, 3, "one separator"),
            ("1,5 2,5", 1, 2, "one separator"),
            ("1;-2;3 000;4", 1, 7, "one separator"),
            ("1\t3 000", 1, 4, "one separator"),
            ("#DIV/0!\n2", 1, 1, "#DIV/0!"),
            ("1 2\n3 4", 2, 1, "--join"),
            ("1 - 2", 1, 3, "sign stands alone"),
            ("1-2", 1, 2, "a space or a comma"),
            ("[1, 2", 1, 6, "']'"),
            ("[1] [2]", 1, 5, "the end"),
            (&"1 ".repeat(1002), 1, 2003, "--max-degree"),
        ],
    );
}
