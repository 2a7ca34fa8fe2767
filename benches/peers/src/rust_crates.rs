//! malachite, dashu and num-bigint, through their operators, which allocate each result.

use dashu_int::UBig;
use malachite_nz::natural::Natural;
use num_bigint::BigUint;

use crate::race::Contender;
use crate::rival::Rival;
use crate::task::{Answer, Entry, Task, Words};

pub trait Crate: Rival + 'static {
    /// The longest divisor, factor or text, in limbs, that it gets through in a few seconds.
    const MAX_LIMBS: usize = usize::MAX;

    fn limbs(&self) -> Words;
}

pub fn enter<T: Crate>(task: &Task) -> Option<Entry<'_>> {
    let fits = |limbs: usize| limbs <= T::MAX_LIMBS;
    let convert = |pairs: &[[Words; 2]]| pairs.iter().map(|[a, b]| (T::from_limbs(a), T::from_limbs(b))).collect();
    Some(match task {
        Task::Divide { pairs, .. } if fits(pairs[0][1].len()) => Contender::new(
            convert(pairs),
            |(a, b): &mut (T, T)| a.divide(b),
            |_, (quotient, remainder)| Answer::numbers([&quotient.limbs(), &remainder.limbs()]),
        ),
        Task::Multiply(pairs) if fits(pairs[0][1].len()) => {
            Contender::new(convert(pairs), |(a, b)| a.multiply(b), |_, product| Answer::numbers([&product.limbs()]))
        }
        Task::Print(numbers) if fits(numbers[0].len()) => Contender::new(
            numbers.iter().map(|limbs| T::from_limbs(limbs)).collect(),
            |number| number.print(),
            |_, text| Answer::Text(text),
        ),
        Task::Parse(texts) if fits(texts[0].len() / 20) => Contender::new(
            texts.iter().collect(),
            |text| T::parse(text).unwrap(),
            |_, number| Answer::numbers([&number.limbs()]),
        ),
        _ => return None,
    })
}

impl Crate for BigUint {
    const MAX_LIMBS: usize = 100_000;

    fn limbs(&self) -> Words {
        self.to_u64_digits()
    }
}

/// Both crates spell multiplication and text as the standard library does.
macro_rules! rival {
    ($type:ty, $name:literal, $from_limbs:expr, $to_limbs:expr, $div_rem:path) => {
        impl Rival for $type {
            const NAME: &'static str = $name;

            fn from_limbs(limbs: &[u64]) -> Self {
                $from_limbs(limbs)
            }

            fn divide(&self, divisor: &Self) -> (Self, Self) {
                $div_rem(self, divisor)
            }

            fn multiply(&self, other: &Self) -> Self {
                self * other
            }

            fn print(&self) -> String {
                self.to_string()
            }

            fn parse(digits: &str) -> Option<Self> {
                digits.parse().ok()
            }
        }

        impl Crate for $type {
            fn limbs(&self) -> Words {
                $to_limbs(self).into()
            }
        }
    };
}

rival!(
    Natural,
    "malachite",
    Natural::from_limbs_asc,
    Natural::to_limbs_asc,
    malachite_base::num::arithmetic::traits::DivRem::div_rem
);
rival!(UBig, "dashu", UBig::from_words, UBig::as_words, dashu_int::ops::DivRem::div_rem);
