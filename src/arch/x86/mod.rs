//! Kernels for x86-64.

/// Defines a token type, its detection, and `with_features`, which compiles a closure for the same features.
/// Detection is at run time with `std`, and at compile time without it.
macro_rules! token {
    ($(#[$doc:meta])* $name:ident: $($feature:tt),+) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub(crate) struct $name(());

        impl $name {
            #[cfg(feature = "std")]
            pub(crate) fn detect() -> Option<Self> {
                ($(std::is_x86_feature_detected!($feature))&&+).then_some(Self(()))
            }

            #[cfg(not(feature = "std"))]
            pub(crate) const fn detect() -> Option<Self> {
                if cfg!(all($(target_feature = $feature),+)) { Some(Self(())) } else { None }
            }

            #[inline(always)]
            pub(in crate::arch) fn with_features<T>(self, body: impl FnOnce() -> T) -> T {
                $(#[target_feature(enable = $feature)])+
                fn enabled<T>(body: impl FnOnce() -> T) -> T {
                    body()
                }
                // SAFETY: the token exists only if `detect` found these same features.
                unsafe { enabled(body) }
            }
        }
    };
}

mod adx;
mod avx2;
pub(super) mod avx512;
mod avx512f;
mod columns;
pub(super) mod digits;
#[cfg(emulated_ifma)]
mod emulated;
mod halved_tiles;
mod mixed_radix;
mod pclmul;
mod roomy;
mod scaled_division;
mod sse2;
pub(super) mod tiles;
mod unreduced;

pub(crate) use adx::Adx;
pub(crate) use avx2::Avx2;
pub(crate) use avx512::Avx512;
pub(crate) use avx512f::Avx512f;
pub(crate) use pclmul::Pclmul;
pub(crate) use roomy::Roomy;
pub(crate) use sse2::Sse2;

/// Whether `div` takes under about 20 cycles, as it does from Ice Lake and from Zen 3. On older Intel CPUs it takes up
/// to 90. The generations with the fast divider are also the first with VAES, which is how they are told.
#[cfg(any(test, feature = "std"))]
pub(in crate::arch) fn has_fast_divider() -> bool {
    std::is_x86_feature_detected!("vaes")
}
