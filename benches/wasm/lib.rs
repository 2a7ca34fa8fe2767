//! The WebAssembly half of `bench.mjs`.

use std::cell::RefCell;
use std::hint::black_box;

use num_bigint::BigUint;
use num_integer::Integer;

thread_local!(static DIGITS: RefCell<[Vec<u32>; 2]> = RefCell::default());
thread_local!(static OPERANDS: RefCell<[BigUint; 2]> = RefCell::default());

// SAFETY, here and below: no other symbol has the name.
/// Appends a digit in radix 2^32 to the next value of operand 0 or 1, lowest first.
#[unsafe(no_mangle)]
pub extern "C" fn push_digit(operand: usize, digit: u32) {
    DIGITS.with_borrow_mut(|digits| digits[operand].push(digit));
}

/// Makes operands of the digits that were pushed.
#[unsafe(no_mangle)]
pub extern "C" fn set_operands() {
    OPERANDS.set(DIGITS.take().map(BigUint::new));
}

/// Divides (0), multiplies (1) or prints (2), by quorem or else by num-bigint, and returns the last result's checksum
/// if `check` is set.
#[unsafe(no_mangle)]
pub extern "C" fn run(operation: u32, by_quorem: bool, repeats: u32, check: bool) -> u32 {
    fn repeat<T>(repeats: u32, work: impl Fn() -> T) -> T {
        (1..repeats).for_each(|_| drop(black_box(work())));
        black_box(work())
    }
    let residue = |x: BigUint| if check { (x % 1_000_003u32).try_into().unwrap() } else { 0 };
    let pair = |(q, r)| residue(q) + residue(r);
    let text =
        |text: String| if check { text.bytes().fold(0, |x, c| (10 * x + u32::from(c - b'0')) % 1_000_003) } else { 0 };
    OPERANDS.with_borrow(|[a, b]| match (operation, by_quorem) {
        (0, true) => pair(repeat(repeats, || quorem::div_rem(black_box(a), black_box(b)))),
        (0, false) => pair(repeat(repeats, || black_box(a).div_rem(black_box(b)))),
        (1, true) => residue(repeat(repeats, || quorem::mul(black_box(a), black_box(b)))),
        (1, false) => residue(repeat(repeats, || black_box(a) * black_box(b))),
        (_, true) => text(repeat(repeats, || quorem::to_str_radix(black_box(a), 10).unwrap())),
        (_, false) => text(repeat(repeats, || black_box(a).to_str_radix(10))),
    })
}
