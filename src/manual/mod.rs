//! The manual: the pages under `docs/` in the repository. Start at [Integers](library) or [Polynomials](polynomials).

/// Doc tests read a page as it is, so that a failure names its line. Readers get it with its links rewritten.
macro_rules! pages {
    ($($(#[$attribute:meta])* $module:ident = $file:literal;)*) => {$(
        $(#[$attribute])*
        #[cfg_attr(doctest, doc = include_str!(concat!("../../docs/", $file)))]
        #[cfg_attr(not(doctest), doc = include_str!(concat!(env!("OUT_DIR"), "/", $file)))]
        pub mod $module {}
    )*};
}

pages! {
    architecture = "architecture.md";
    command = "command.md";
    #[cfg(any(feature = "fuzz", not(doctest)))]
    fuzzing = "fuzzing.md";
    #[cfg(any(feature = "num-bigint", not(doctest)))]
    library = "library.md";
    method = "method.md";
    #[cfg(any(feature = "num-bigint", not(doctest)))]
    number_theory = "number-theory.md";
    performance = "performance.md";
    platforms = "platforms.md";
    polynomial_speed = "polynomial-speed.md";
    polynomials = "polynomials.md";
}
