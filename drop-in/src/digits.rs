//! Iterators over the words of a magnitude.

use core::iter::FusedIterator;

macro_rules! words {
    ($(#[$doc:meta])* $Words:ident: $Word:ty) => {
        $(#[$doc])*
        pub struct $Words<'a>(pub(crate) storage::$Words<'a>);

        impl Iterator for $Words<'_> {
            type Item = $Word;

            #[inline]
            fn next(&mut self) -> Option<$Word> {
                self.0.next()
            }

            #[inline]
            fn nth(&mut self, skipped: usize) -> Option<$Word> {
                self.0.nth(skipped)
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                self.0.size_hint()
            }

            #[inline]
            fn count(self) -> usize {
                self.0.count()
            }

            #[inline]
            fn last(self) -> Option<$Word> {
                self.0.last()
            }
        }

        impl DoubleEndedIterator for $Words<'_> {
            #[inline]
            fn next_back(&mut self) -> Option<$Word> {
                self.0.next_back()
            }
        }

        impl ExactSizeIterator for $Words<'_> {}

        impl FusedIterator for $Words<'_> {}
    };
}

words! {
    /// The 32-bit words of a magnitude, lowest first.
    #[doc = example!(Vec::from_iter(BigInt::from(-1i64 << 32).iter_u32_digits()), [0, 1])]
    U32Digits: u32
}

words! {
    /// The 64-bit words of a magnitude, lowest first.
    #[doc = example!(Vec::from_iter(BigInt::from(-1i128 << 64).iter_u64_digits()), [0, 1])]
    U64Digits: u64
}
