//! The choice of kernels, and the macros that turn it into a token type.

#[cfg(neon_kernels)]
use super::neon::Neon;
#[cfg(x86_kernels)]
use super::x86::{Adx, Avx2, Avx512, Avx512f, Pclmul};
use super::{Portable, Radix52};

/// The vector instruction set in use.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Vectors {
    Portable(Portable),
    #[cfg(x86_kernels)]
    Avx2(Avx2),
    #[cfg(x86_kernels)]
    Avx512f(Avx512f),
    #[cfg(x86_kernels)]
    Avx512(Avx512),
    #[cfg(neon_kernels)]
    Neon(Neon),
}

/// A set of kernels that this CPU can run.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Backend {
    pub(crate) vectors: Vectors,
    /// Separate from the vectors because Haswell has AVX2 and no ADX.
    #[cfg(x86_kernels)]
    pub(crate) adx: Option<Adx>,
    #[cfg(x86_kernels)]
    pub(crate) pclmul: Option<Pclmul>,
    /// Whether [`Rows::divide_wide`](super::Rows::divide_wide) is quick.
    pub(crate) fast_divider: bool,
}

impl Backend {
    pub(crate) const PORTABLE: Self = Self {
        vectors: Vectors::Portable(Portable),
        #[cfg(x86_kernels)]
        adx: None,
        #[cfg(x86_kernels)]
        pclmul: None,
        fast_divider: false,
    };

    /// The fastest backend that the target's features allow.
    #[cfg(not(feature = "std"))]
    pub(crate) const COMPILED: Self = {
        #[cfg(x86_kernels)]
        let scalar = Self { adx: Adx::detect(), pclmul: Pclmul::detect(), ..Self::PORTABLE };
        #[cfg(x86_kernels)]
        let best = match (Avx512::detect(), Avx512f::detect(), Avx2::detect()) {
            // Every CPU with IFMA has a fast divider.
            (Some(token), ..) => Self { vectors: Vectors::Avx512(token), fast_divider: true, ..scalar },
            (_, Some(token), _) => Self { vectors: Vectors::Avx512f(token), ..scalar },
            (.., Some(token)) => Self { vectors: Vectors::Avx2(token), ..scalar },
            _ => Self::PORTABLE,
        };
        #[cfg(neon_kernels)]
        let best = Self { vectors: Vectors::Neon(Neon), ..Self::PORTABLE };
        #[cfg(not(any(x86_kernels, neon_kernels)))]
        let best = Self::PORTABLE;
        best
    };

    /// Every backend that this CPU can run, fastest first. The portable one is always there, and last.
    #[cfg(any(test, feature = "std"))]
    pub(crate) fn available() -> impl Iterator<Item = Self> {
        #[cfg(x86_kernels)]
        let fast_divider = super::x86::has_fast_divider();
        #[cfg(not(x86_kernels))]
        let fast_divider = false;
        #[cfg(x86_kernels)]
        let vector = [
            Avx512::detect().map(Vectors::Avx512),
            Avx512f::detect().map(Vectors::Avx512f),
            Avx2::detect().map(Vectors::Avx2),
        ]
        .map(|found| found.map(|vectors| Self { vectors, adx: Adx::detect(), pclmul: Pclmul::detect(), fast_divider }));
        #[cfg(neon_kernels)]
        let vector = [Some(Self { vectors: Vectors::Neon(Neon), fast_divider })];
        #[cfg(not(any(x86_kernels, neon_kernels)))]
        let vector: [Option<Self>; 0] = [];
        vector.into_iter().flatten().chain([Self { fast_divider, ..Self::PORTABLE }])
    }

    /// The fastest backend that is no wider than the one named `cap`. Any other text caps nothing.
    #[cfg(feature = "std")]
    pub(crate) fn capped(cap: &str) -> Self {
        let width = |name: &str| {
            ["portable", "neon", "avx2", "avx512f"].iter().position(|known| known.eq_ignore_ascii_case(name))
        };
        let limit = width(cap.trim()).unwrap_or(usize::MAX);
        Self::available().find(|backend| width(backend.name()).unwrap_or(usize::MAX) <= limit).unwrap_or(Self::PORTABLE)
    }

    pub(crate) fn name(self) -> &'static str {
        match self.vectors {
            Vectors::Portable(_) => "portable",
            #[cfg(x86_kernels)]
            Vectors::Avx2(_) => "avx2",
            #[cfg(x86_kernels)]
            Vectors::Avx512f(_) => "avx512f",
            #[cfg(x86_kernels)]
            Vectors::Avx512(_) => "avx512",
            #[cfg(neon_kernels)]
            Vectors::Neon(_) => "neon",
        }
    }

    /// The doubles in a vector of the complex transform.
    #[inline]
    pub(crate) fn double_lanes(self) -> usize {
        fn lanes<D: super::Doubles>(_: D) -> usize {
            D::LANES
        }
        super::with_doubles!(self, doubles => lanes(doubles))
    }

    /// The same with at most four doubles in a vector.
    #[inline]
    pub(crate) fn half_width(self) -> Self {
        match self.vectors {
            #[cfg(x86_kernels)]
            Vectors::Avx512f(token) => Self { vectors: Vectors::Avx2(token.half_width()), ..self },
            #[cfg(x86_kernels)]
            Vectors::Avx512(token) => Self { vectors: Vectors::Avx2(token.foundation().half_width()), ..self },
            _ => self,
        }
    }

    /// Whether its doubles have a fused multiply-add.
    #[inline]
    pub(crate) fn fuses(self) -> bool {
        fn fused<D: super::Doubles>(_: D) -> bool {
            D::FUSED
        }
        super::with_doubles!(self, doubles => fused(doubles))
    }

    /// The kernels for integers in radix 2^52, where the CPU multiplies such digits.
    #[inline]
    pub(crate) fn radix52(self) -> Option<Radix52> {
        match self.vectors {
            #[cfg(x86_kernels)]
            Vectors::Avx512(token) => Some(token),
            _ => None,
        }
    }
}

/// Evaluates `$body` with `$lanes` bound to the backend's [`Lanes`](super::Lanes) token.
macro_rules! with_lanes {
    ($backend:expr, $lanes:ident => $body:expr) => {
        match $backend.vectors {
            $crate::arch::Vectors::Portable($lanes) => $body,
            #[cfg(x86_kernels)]
            $crate::arch::Vectors::Avx2($lanes) => $body,
            #[cfg(x86_kernels)]
            $crate::arch::Vectors::Avx512f($lanes) => $body,
            #[cfg(x86_kernels)]
            $crate::arch::Vectors::Avx512($lanes) => $body,
            #[cfg(neon_kernels)]
            $crate::arch::Vectors::Neon($lanes) => $body,
        }
    };
}
pub(crate) use with_lanes;

/// The same, but with the token for primes just under 2^49 if `$roomy` holds and the backend has one.
macro_rules! with_roomy_lanes {
    ($backend:expr, $roomy:expr, $lanes:ident => $body:expr) => {
        match ($backend.vectors, $roomy) {
            #[cfg(x86_kernels)]
            ($crate::arch::Vectors::Avx512(token), true) => {
                let $lanes = $crate::arch::Roomy(token);
                $body
            }
            _ => $crate::arch::with_lanes!($backend, $lanes => $body),
        }
    };
}
pub(crate) use with_roomy_lanes;

/// The same for its [`Doubles`](super::Doubles) token.
macro_rules! with_doubles {
    ($backend:expr, $doubles:ident => $body:expr) => {
        match $backend.vectors {
            $crate::arch::Vectors::Portable(_) => {
                let $doubles = $crate::arch::Pair;
                $body
            }
            #[cfg(x86_kernels)]
            $crate::arch::Vectors::Avx2($doubles) => $body,
            #[cfg(x86_kernels)]
            $crate::arch::Vectors::Avx512f($doubles) => $body,
            #[cfg(x86_kernels)]
            $crate::arch::Vectors::Avx512(token) => {
                let $doubles = token.foundation();
                $body
            }
            #[cfg(neon_kernels)]
            $crate::arch::Vectors::Neon($doubles) => $body,
        }
    };
}
pub(crate) use with_doubles;

/// Evaluates `$body` with `$rows` bound to the backend's [`Rows`](super::Rows) token.
macro_rules! rows_token {
    ($backend:expr, $rows:ident => $body:expr) => {
        match $backend {
            #[cfg(x86_kernels)]
            $crate::arch::Backend { adx: Some($rows), .. } => $body,
            _ => {
                let $rows = $crate::arch::Portable;
                $body
            }
        }
    };
}
pub(crate) use rows_token;

/// As `rows_token`, and compiles `$body` for the token's instruction set.
macro_rules! with_rows {
    ($backend:expr, $rows:ident => $body:expr) => {
        $crate::arch::rows_token!($backend, $rows => $crate::arch::Rows::enter($rows, #[inline(always)] || $body))
    };
}
pub(crate) use with_rows;
