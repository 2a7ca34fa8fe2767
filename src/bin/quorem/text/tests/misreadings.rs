//! Texts that a guess would read wrongly, each beside the same text after the remedy that its refusal names.

use super::*;

/// Each row is a text, a part of its refusal, the mended text, and that one's value.
#[track_caller]
fn assert_remedies<T: Debug + PartialEq>(read: impl Fn(&str) -> Result<T, String>, rows: &[(&str, &str, &str, T)]) {
    for (text, cause, mended, value) in rows {
        let message = read(text).expect_err(text);
        assert!(message.contains(cause), "{text:?}: {message}");
        assert_eq!(read(mended).as_ref(), Ok(value), "{mended:?}");
    }
}

#[test]
fn integers() {
    assert_remedies(
        |text| integer(text).map(|value| i64::try_from(value).unwrap()),
        &[
            ("13#+1", "touches a value", "2*3*5*7*11*13+1", 30_031),
            ("(13)#", "touches a value", "(13) #", 13),
            ("13\u{200b}# prime", "touches a value", "13 # prime", 13),
            ("#WERT!\n5", "'# '", "# WERT!\n5", 5),
            ("2^3 101", "could end the expression", "2^3", 8),
            ("1 ** 3 101", "could end the expression", "1 ** 3101", 1),
            ("2^7-1 101", "could end the expression", "2^7-1101", -973),
            ("(1,234)", "negative amount", "-1,234", -1234),
            ("(1 234)", "negative amount", "1 234", 1234),
            ("=\" (1234)\"", "negative amount", "=\" -1234\"", -1234),
        ],
    );
    assert!(integer_in("13#+1", 10, true).unwrap_err().contains("touches a value"));
}

#[test]
fn a_lost_cell_is_known_by_its_shape() {
    let names = ["#WERT!", "#NV", "#¡VALOR!", "#ЗНАЧ!", "#Н/Д", "#ΤΙΜΗ!", "#NOM?", "#HIÁNYZIK", "#DIV/0!", "########"];
    for name in names {
        for separator in [",", ", ", ";", "\t", " "] {
            for row in [[name, "3"], ["3", name], [name, name], [&format!("\"{name}\""), "3"]] {
                for text in [row.join(separator), format!("7{separator}2\n{}", row.join(separator))] {
                    assert!(batch(text.as_bytes()).expect_err(&text).contains(name), "{text:?}");
                }
            }
        }
        for separator in [",", ";", "\t", " ", "\n"] {
            for items in [[name, "1", "2"], ["1", name, "2"], ["1", "2", name]] {
                let text = items.join(separator);
                assert!(list(&text, 7).expect_err(&text).contains("mend the cell"), "{text:?}");
            }
        }
    }
    for row in ["#Fehler,3", "#错误;3", "#,3", "#NV,zz", "#N/A Field Not Applicable"] {
        assert!(batch(row.as_bytes()).expect_err(row).contains("mend the cell"), "{row}");
    }
    for comment in
        ["#", "#\t1", "# NV,3", "# ,3", "#note", "#case 2", "#9,3", "#-9 3", "#a,b", "#A,B", "#RSA keys", "#####"]
    {
        assert_eq!(batch(format!("{comment}\n7,2\n{comment}").as_bytes()), Ok("7 2".to_owned()), "{comment}");
    }
}

#[test]
fn rows() {
    assert_remedies(
        |text| batch(text.as_bytes()).map(|rows| rows.replace("title;", "")),
        &[
            ("7 13#+1", "touches a value", "7 13 #+1", "7 13"),
            ("\" (1,234)\",7", "negative amount", "\" -1,234\",7", "-1234 7"),
            ("'(1234);7", "negative amount", "1234;7", "1234 7"),
            ("(5) 7", "negative amount", "mpz(5) 7n", "5 7"),
            ("1,234;", "empty cell", "1,234;7", "1234 7"),
            ("id,a,b\n1,,7", "dividend belongs in cell 2", "id,a,b\n,5,7", "5 7"),
            ("id,a,b\n---\n1,7", "divisor in cell 3", "id,a,b\n---\n,5,7", "5 7"),
            ("id\ta\tb\n\t5\t7\n2\t\t7", "cells 1 and 3", "a\tb\n500\t7\n2\t\t7", "500 7;2 7"),
            (",a,b\n0,5,", "cells 1 and 2", ",a,b\n,5,7", "5 7"),
            ("x;y;z\n7;2;", "name the operands' columns", "dividend;divisor;z\n7;2;", "7 2"),
            ("1,5,\n2,,7", "cells 1 and 3", "1,,5\n2,,7", "1 5;2 7"),
        ]
        .map(|(text, cause, mended, rows)| (text, cause, mended, rows.to_owned())),
    );
    assert_eq!(batch(b"7\t2\n2^3 101"), Ok("7 2;8 101".to_owned()));
    assert_eq!(batch(b"First run, with no errors, of many\n7,2"), Ok("title;7 2".to_owned()));
}

#[test]
fn lists() {
    assert_remedies(
        |text| list(text, 1_000_003),
        &[
            ("[111111, 222\n222]", "remove it", "[111111, 222222]", vec![111_111, 222_222]),
            ("[1,\n222\n  222]", "separator before it", "[1,\n222,\n  222]", vec![1, 222, 222]),
            ("111111;222\n222", "remove it", "111111;222222", vec![111_111, 222_222]),
            ("[111111 222\n222]", "remove it", "[111111 222222]", vec![111_111, 222_222]),
            ("1\t2\t\t1", "write 0", "1\t2\t0\t1", vec![1, 2, 0, 1]),
            ("1\t2\t \t1", "only one tab", "1\t2\t1", vec![1, 2, 1]),
            ("\t2\t1", "write 0", "0\t2\t1", vec![0, 2, 1]),
            ("1\n\"\"\n1", "write 0", "1\n0\n1", vec![1, 0, 1]),
            ("####\n2\n1", "'# '", "# ###\n2\n1", vec![2, 1]),
            ("4 7  1 2 0 1", "--mod 7", "[4 7  1 2 0 1]", vec![4, 7, 1, 2, 0, 1]),
            ("3 1000003  1 2", "3 coefficients, but 2", "[3 1000003  1 2]", vec![3, 0, 1, 2]),
            ("3  1 2 1", "remove it", "1 2 1", vec![1, 2, 1]),
        ],
    );
    assert_eq!(list("4 7  1 2 0 1", 7), Ok(vec![1, 2, 0, 1]));
    assert_eq!(list("2  1  3", 7), Ok(vec![2, 1, 3]));
    assert_eq!(list("[1 2\n3 4]", 7), Ok(vec![1, 2, 3, 4]));

    let read = |text: &str, joins, highest_first| {
        let list = ListReader { modulus: 1000, max_degree: MAX_DEGREE, joins, highest_first }.read(text);
        list.map(|list| list.coefficients).map_err(|fault| fault.describe(text, 1))
    };
    assert_remedies(
        |text| read(text, true, false),
        &[
            ("[111, 2\n22]", "remove it", "[111 2\n22]", vec![111, 2, 22]),
            ("111, 2\n22", "remove it", "111,2\n22", vec![111, 2, 22]),
            ("1\t2\t\n3\t4", "write 0", "1,2\n3,4", vec![1, 2, 3, 4]),
        ],
    );
    assert_remedies(
        |text| read(text, false, true),
        &[
            ("1,2,,", "write 0", "1,2,0,0", vec![0, 0, 2, 1]),
            ("1;2;", "write 0", "[1;2];", vec![2, 1]),
            ("2 1000  1 2", "--highest-first", "[2 1000  1 2]", vec![2, 1, 0, 2]),
        ],
    );
}

#[test]
fn sums() {
    let read = |text: &str, joins| {
        let sum = PolynomialReader::new(1000, MAX_DEGREE, None).read(text, joins);
        sum.map(|sum| sum.into_coefficients().unwrap()).map_err(|fault| fault.describe(text, 1))
    };
    let raised = ["   2\n3 x + 2 x + 1", "2\n3 x + 2 x + 1", "   3     2\n1 x + 2 x", " 2    \nx  + 1", "2\nx  + 1"];
    for joins in [false, true] {
        for text in raised {
            let message = read(text, joins).expect_err(text);
            assert!(message.contains("exponents of the line below") && !message.contains("--join"), "{message}");
        }
        for text in ["1 2 3", "+100 200 300", "(1,234)", "[100 200]", "0x10 20", "100 200-1"] {
            assert!(read(text, joins).expect_err(text).contains("--coeffs"), "{text}");
        }
    }
    assert!(read("1\n2\n3", false).unwrap_err().contains("--coeffs"));
    assert!(read("x+1 101", false).unwrap_err().contains("could end the expression"));
    assert_remedies(|text| read(text, true), &[("x^2 3x", "put '+'", "x^2 + 3x", vec![0, 3, 1])]);
    assert_eq!(read("12\n3*x + 4\n5", true), Ok(vec![45, 123]));
    assert_eq!(read("x^0\n  2 # square\n+ 1", true), Ok(vec![1, 0, 1]));
}
