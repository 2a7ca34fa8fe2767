//! The paths that an operation can take, and a record of them for the fuzzer.

#[cfg(feature = "fuzz")]
use std::sync::atomic::{AtomicU64, Ordering};

macro_rules! paths {
    ($($variant:ident = $name:literal,)+) => {
        /// An algorithm, or a rare branch of one.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Path {
            $($variant,)+
        }

        #[cfg(feature = "fuzz")]
        impl Path {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant,)+];

            pub(crate) fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)+
                }
            }
        }
    };
}

paths! {
    SchoolbookProduct = "schoolbook product",
    Radix52Product = "radix-2^52 product",
    Karatsuba = "Karatsuba product",
    Toom = "Toom product",
    TransformProduct = "transform product",
    OneLimbDivisor = "one-limb divisor",
    TwoLimbDivisor = "two-limb divisor",
    FixedDivisor = "fixed-size division",
    SchoolbookDivision = "schoolbook division",
    RecursiveDivision = "recursive division",
    ShortQuotient = "short quotient",
    TruncatedEstimate = "truncated estimate",
    Radix52Estimate = "radix-2^52 estimate",
    ReciprocalEstimate = "reciprocal estimate",
    ReciprocalStep = "Newton step, reciprocal",
    LowRemainder = "remainder by low product",
    WrappedRemainder = "remainder by wrapped product",
    BlockCorrection = "block correction",
    TwoAdicSchoolbook = "2-adic schoolbook division",
    TwoAdicStep = "Newton step, 2-adic",
    PrintTree = "printing by halves",
    ParseTree = "parsing by halves",
    OwnRoots = "transform, own roots",
    OnePrime = "transform, 1 prime",
    TwoPrimes = "transform, 2 primes",
    ThreePrimes = "transform, 3 primes",
    FourPrimes = "transform, 4 primes",
    PolyScalarProduct = "polynomial scalar product",
    PolyVectorProduct = "polynomial vector product",
    PolyKaratsuba = "polynomial Karatsuba",
    PolyTransformProduct = "polynomial transform product",
    PolySchoolbookDivision = "polynomial schoolbook division",
    PolyBlockDivision = "polynomial block division",
    SeriesStep = "Newton step, series",
}

/// The set of paths reached since it was last taken.
#[cfg(feature = "fuzz")]
#[derive(Debug, Default)]
pub(crate) struct Trace(AtomicU64);

#[cfg(feature = "fuzz")]
impl Trace {
    pub(crate) fn reach(&self, path: Path) {
        self.0.fetch_or(1 << path as u32, Ordering::Relaxed);
    }

    /// Empties the set and returns what it held.
    pub(crate) fn take(&self) -> Vec<Path> {
        let reached = self.0.swap(0, Ordering::Relaxed);
        Path::ALL.iter().copied().filter(|&path| reached >> path as u32 & 1 == 1).collect()
    }
}
