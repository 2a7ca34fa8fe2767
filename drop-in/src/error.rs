//! The two error types.

use core::fmt;

/// Why text is not an integer.
#[doc = example!("12a".parse::<BigInt>().unwrap_err().to_string(), "invalid digit found in string")]
#[derive(Clone, PartialEq, Eq)]
pub struct ParseBigIntError(pub(crate) storage::ParseBigIntError);

impl fmt::Debug for ParseBigIntError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.0, f)
    }
}

impl fmt::Display for ParseBigIntError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

#[cfg(feature = "std")]
impl std::error::Error for ParseBigIntError {
    #[allow(deprecated)]
    fn description(&self) -> &str {
        self.0.description()
    }
}

/// A number does not fit the type that it was to be converted to.
#[doc = example!(u8::try_from(BigInt::from(256)).is_err(), true)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TryFromBigIntError<T> {
    pub(crate) original: T,
}

const OUT_OF_RANGE: &str = "out of range conversion regarding big integer attempted";

impl<T> TryFromBigIntError<T> {
    /// The big integer that the conversion consumed, or `()` if it consumed none.
    #[doc = example!(u8::try_from(BigInt::from(256)).unwrap_err().into_original(), 256.into())]
    pub fn into_original(self) -> T {
        self.original
    }
}

impl<T> fmt::Display for TryFromBigIntError<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(OUT_OF_RANGE)
    }
}

#[cfg(feature = "std")]
impl<T> std::error::Error for TryFromBigIntError<T>
where
    T: fmt::Debug,
{
    fn description(&self) -> &str {
        OUT_OF_RANGE
    }
}
