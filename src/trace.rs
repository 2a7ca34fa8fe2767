//! The paths that an operation can take, and a record of them for the fuzzer.

#[cfg(feature = "fuzz")]
use std::sync::{
    Mutex, MutexGuard, PoisonError,
    atomic::{AtomicU64, Ordering},
};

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
    Radix52Karatsuba = "radix-2^52 Karatsuba product",
    Radix48Product = "radix-2^48 product",
    Karatsuba = "Karatsuba product",
    Toom = "Toom product",
    TransformProduct = "transform product",
    OneLimbDivisor = "one-limb divisor",
    TwoLimbDivisor = "two-limb divisor",
    FixedDivisor = "fixed-size division",
    SchoolbookDivision = "schoolbook division",
    RecursiveDivision = "recursive division",
    BandQuotient = "quotient in one band",
    ShortQuotient = "short quotient",
    TruncatedEstimate = "truncated estimate",
    Radix52Estimate = "radix-2^52 estimate",
    ReciprocalEstimate = "reciprocal estimate",
    BlockwiseEstimate = "blockwise estimate",
    ReciprocalStep = "Newton step, reciprocal",
    LowRemainder = "remainder by low product",
    WrappedRemainder = "remainder by wrapped product",
    BlockCorrection = "block correction",
    TwoAdicSchoolbook = "2-adic schoolbook division",
    TwoAdicStep = "Newton step, 2-adic",
    PrintTree = "printing by halves",
    ParseTree = "parsing by halves",
    BinaryGcd = "binary gcd",
    LehmerStep = "Lehmer step",
    EuclidStep = "Euclid step",
    HalfGcd = "half-gcd",
    MatrixTransform = "half-gcd matrix by transforms",
    WordPower = "power, one-limb modulus",
    FixedMontgomery = "power, fixed-size Montgomery",
    Montgomery = "power, Montgomery",
    Radix52Montgomery = "power, radix-2^52 Montgomery",
    HalfWordMontgomery = "power, half-word Montgomery",
    PowerByDivision = "power by division",
    PowerOfTwoModulus = "power modulo a power of two",
    SchoolbookRoot = "schoolbook square root",
    SquareRootStep = "Newton step, square root",
    NthRootStep = "Newton step, nth root",
    RootCorrection = "root correction",
    ComplexTransform = "transform, complex",
    NarrowOwnRoots = "transform, 32 bits, own roots",
    NarrowPrimes = "transform, 32 bits, several primes",
    OwnRoots = "transform, own roots",
    OnePrime = "transform, 1 prime",
    TwoPrimes = "transform, 2 primes",
    ThreePrimes = "transform, 3 primes",
    FourPrimes = "transform, 4 primes",
    RoomyPrimes = "transform, 49-bit primes in radix-2^52",
    PolyScalarProduct = "polynomial scalar product",
    PolyVectorProduct = "polynomial vector product",
    PolyKaratsuba = "polynomial Karatsuba",
    PolyTransformProduct = "polynomial transform product",
    PolyComplexProduct = "polynomial complex product",
    PolyBlockwise = "polynomial blockwise quotient",
    PolySchoolbookDivision = "polynomial schoolbook division",
    PolyVectorDivision = "polynomial vector division",
    PolyTiledDivision = "polynomial division in tiles",
    PolyBitDivision = "polynomial division modulo 2",
    PolyBlockDivision = "polynomial block division",
    SeriesStep = "Newton step, series",
    LogStep = "Newton step, series log",
    ExpStep = "Newton step, series exp",
    SqrtStep = "Newton step, series sqrt",
    SeriesPieces = "series exp and sqrt in pieces",
    PolyEuclidStep = "polynomial Euclid step",
    PolyFractionFree = "polynomial fraction-free Euclid",
    PolyHalfGcd = "polynomial half-gcd",
    PolyMatrixTransform = "polynomial matrix by transforms",
    PolyPower = "polynomial power",
    PolyPowerTable = "polynomial power by a table",
    PolyHorner = "evaluation by Horner's rule",
    PolyRemainderTree = "evaluation by a tree",
    PolyInterpolation = "interpolation",
}

/// The paths reached since they were last taken, and the largest rounding error.
#[cfg(feature = "fuzz")]
#[derive(Debug, Default)]
pub(crate) struct Trace {
    paths: [AtomicU64; Path::ALL.len().div_ceil(64)],
    rounding: Mutex<Rounding>,
}

/// What the complex transform's coefficients were off by, before they were rounded.
#[cfg(feature = "fuzz")]
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Rounding {
    /// The largest error, and the greatest proved bound among the products that had it.
    pub(crate) largest: (f64, f64),
    /// The largest error as a share of its bound.
    pub(crate) share: f64,
}

#[cfg(feature = "fuzz")]
impl Rounding {
    pub(crate) fn merge(&mut self, other: Self) {
        self.largest = if other.largest > self.largest { other.largest } else { self.largest };
        self.share = self.share.max(other.share);
    }
}

#[cfg(feature = "fuzz")]
impl Trace {
    pub(crate) fn reach(&self, path: Path) {
        self.paths[path as usize / 64].fetch_or(1 << (path as usize % 64), Ordering::Relaxed);
    }

    /// Empties the set of paths and returns what it held.
    pub(crate) fn take(&self) -> Vec<Path> {
        let reached = self.paths.each_ref().map(|word| word.swap(0, Ordering::Relaxed));
        Path::ALL.iter().copied().filter(|&path| reached[path as usize / 64] >> (path as usize % 64) & 1 == 1).collect()
    }

    pub(crate) fn rounding(&self) -> MutexGuard<'_, Rounding> {
        self.rounding.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
