//! `quorem poly gcd`, `pow`, `eval`, `log`, `exp` and `sqrt`.

use super::{assert_prints, run};

#[test]
fn prints_gcds_powers_values_and_series() {
    for (arguments, input, expected) in [
        ("poly gcd --mod 7 t^2-1 -", "3t^3 + 3", "t + 1\n"),
        ("poly gcd --mod 7 --extended x^3+1 x^2-1", "", "x + 1\n1\n6x\n"),
        ("poly gcd --mod 7 --coeffs 0 0", "", "0\n"),
        ("poly pow --mod 2 x 2^127 x^127+x+1", "", "x\n"),
        ("poly pow --mod 1000 --coeffs 0,1 - -1,-1,1", "30\n", "229 40\n"),
        ("poly pow --mod 7 x -2 x^5-1", "", "x^3\n"),
        ("poly pow --mod 7 0 0 x", "", "1\n"),
        ("poly eval --mod 7 x^2+3 -", "0 1 2 -1 0 0\n", "3 4 0 4 3 3\n"),
        ("poly eval --mod 7 --coeffs --highest-first 1,0,3 [0,1,2]", "", "3 4 0\n"),
        ("poly eval --mod 7 x -", "[2 7  1 2]", "2 0 1 2\n"),
        ("poly eval --mod 7 x []", "", "\n"),
        ("poly log --mod 7 --terms 4 1+x+O(x^4)", "", "5x^3 + 3x^2 + x\n"),
        ("poly exp --mod 7 --terms 4 --coeffs 0,1", "", "1 1 4 6\n"),
        ("poly sqrt --mod 1001 --terms 5 --coeffs 1,-4", "", "1 999 999 997 991\n"),
        ("poly sqrt --mod 7 --terms 0 1+x", "", "0\n"),
    ] {
        assert_prints(arguments, input, expected);
    }
}

#[test]
fn refusals_name_their_cause() {
    for (arguments, cause) in [
        ("poly gcd --mod 10 x+2 x", "not a unit: it has no inverse modulo 10"),
        ("poly pow --mod 7 x 2 7x", "modulus is zero"),
        ("poly pow --mod 10 x 2 2x", "leading coefficient 2 is not a unit"),
        ("poly pow --mod 7 x -1 x^2", "common factor"),
        ("poly pow --mod 7 x x x", "the exponent"),
        ("poly pow --mod 7 x 9^9^9^9 x", "--max-digits"),
        ("poly pow --mod 7 - - x", "only one operand"),
        ("poly eval --mod 7 x 1,,2", "the points"),
        ("poly log --mod 7 --terms 3 2+x", "must be 1, and it is 2"),
        ("poly exp --mod 7 --terms 0 1+x", "must be 0, and it is 1"),
        ("poly exp --mod 7 --terms 8 x", "need 1/7"),
        ("poly sqrt --mod 2 --terms 2 1+x", "need 1/2"),
    ] {
        let (status, output, message) = run(arguments, "");
        assert_eq!((status, &output[..], message.contains(cause)), (Some(2), "", true), "{arguments}: {message}");
    }
    let (status, _, message) = run("poly eval --mod 7 x -", "2 7  1 2");
    assert!(status == Some(2) && message.contains("or two points"), "{message}");
}
