//! Coefficient rings for [`Poly`](crate::poly::Poly).

#[cfg(feature = "num-bigint")]
mod integers;
mod sums;
mod word_inverse;
mod zn;

#[cfg(feature = "num-bigint")]
pub use integers::Integers;
pub(crate) use sums::{Sums, sum_words};
pub use zn::Zn;

/// A commutative ring with 1. The value holds whatever defines the ring, such as a modulus.
///
/// Elements are compared with `==`, so each must have one canonical form. [`Ring::reduce`] produces it, and the other
/// methods take and return it. Two values of the type are equal when they are the same ring.
///
/// ```
/// use quorem::{poly::Poly, ring::Ring};
///
/// /// The field of two elements.
/// #[derive(Clone, PartialEq)]
/// struct Bits;
///
/// impl Ring for Bits {
///     type Elem = bool;
///     fn zero(&self) -> bool { false }
///     fn one(&self) -> bool { true }
///     fn add(&self, a: &bool, b: &bool) -> bool { a ^ b }
///     fn sub(&self, a: &bool, b: &bool) -> bool { a ^ b }
///     fn mul(&self, a: &bool, b: &bool) -> bool { a & b }
///     fn inverse(&self, a: &bool) -> Option<bool> { a.then_some(true) }
/// }
///
/// let (q, r) = Poly::new(Bits, vec![true, false, true]).div_rem(&Poly::new(Bits, vec![true, true]))?;
/// assert_eq!((q.coeffs(), r.coeffs()), (&[true, true][..], &[][..]));
/// # Ok::<(), quorem::Error>(())
/// ```
pub trait Ring: Clone + PartialEq {
    /// An element of the ring.
    type Elem: Clone + PartialEq;

    /// The additive identity.
    fn zero(&self) -> Self::Elem;
    /// The multiplicative identity.
    fn one(&self) -> Self::Elem;
    /// `a` + `b`.
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// `a` − `b`.
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// `a` · `b`.
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// 1/`a`, or `None` if `a` is not a unit.
    fn inverse(&self, a: &Self::Elem) -> Option<Self::Elem>;

    /// −`a`.
    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        self.sub(&self.zero(), a)
    }

    /// The canonical form of `a`. By default every value is canonical.
    fn reduce(&self, a: Self::Elem) -> Self::Elem {
        a
    }

    /// The sum of the products of `pairs`. Override it to reduce once, not after every product.
    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a Self::Elem, &'a Self::Elem)>) -> Self::Elem
    where
        Self::Elem: 'a,
    {
        pairs
            .map(|(a, b)| self.mul(a, b))
            .reduce(|sum, product| self.add(&sum, &product))
            .unwrap_or_else(|| self.zero())
    }

    /// Whether products take more room than their factors, as integers and fractions do. By default they do not.
    ///
    /// If so, division forms no series inverse, whose coefficients can dwarf those of the quotient. The results are
    /// the same either way.
    fn elements_grow(&self) -> bool {
        false
    }

    /// How `Zn` reaches its fast paths. The argument cannot be named outside the crate, so nothing else overrides it.
    #[doc(hidden)]
    #[inline(always)]
    fn words(&self, _: private::Token) -> Option<private::Words<Self::Elem>> {
        None
    }
}

pub(crate) mod private {
    #[derive(Clone, Copy)]
    pub struct Token;

    /// Proof that elements of type `E` are the words of `zn`.
    pub struct Words<E> {
        pub(crate) zn: super::Zn,
        pub(crate) view: fn(&[E]) -> &[u64],
        pub(crate) view_mut: fn(&mut [E]) -> &mut [u64],
        pub(crate) elements: fn(&mut [u64]) -> &mut [E],
        pub(crate) vector: fn(alloc::vec::Vec<u64>) -> alloc::vec::Vec<E>,
    }
}

/// The ring as `Zn`, if it is.
#[inline(always)]
pub(crate) fn as_words<R: Ring>(ring: &R) -> Option<private::Words<R::Elem>> {
    ring.words(private::Token)
}
