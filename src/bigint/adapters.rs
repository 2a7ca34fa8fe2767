//! Reading and building each supported type.

/// num-bigint shows its limbs only through an iterator and takes them only as `u32`s, so each way costs one copy, and
/// building a result takes twice as long as a clone. Operations that cost no more than that are left to num-bigint.
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
macro_rules! adapt_num_bigint {
    ($module:ident, $version:ident) => {
        mod $module {
            use core::any::Any;

            use ::$version::{BigInt, BigUint, Sign, ToBigInt, ToBigUint};
            use num_integer::Integer;

            use crate::bigint::half_words;
            use crate::bigint::operand::{BigInteger, Build, Source, build, only_limb, room};
            use crate::bigint::space::{Space, with_space};
            use crate::{Error, Fast};

            /// Whether num-bigint's digits have 64 bits. Otherwise they have 32.
            const WIDE_DIGITS: bool = cfg!(target_pointer_width = "64");

            impl Source for BigUint {
                #[inline(always)]
                fn has_minus_sign(&self) -> bool {
                    false
                }

                #[inline(always)]
                fn limb_count(&self) -> usize {
                    // Its own digits are the quickest to count.
                    if WIDE_DIGITS { self.iter_u64_digits().len() } else { self.iter_u32_digits().len().div_ceil(2) }
                }

                #[inline(always)]
                fn read_limbs<'a, 's: 'a>(&'a self, space: &mut Space<'s>) -> &'a [u64] {
                    space.collect(self.limb_count(), self.iter_u64_digits())
                }

                #[inline(always)]
                fn magnitude_as<M: 'static>(&self) -> Option<&M> {
                    (self as &dyn Any).downcast_ref()
                }
            }

            impl Build for BigUint {
                const HOLDS_NEGATIVES: bool = false;

                #[inline(always)]
                fn from_sign_and_limbs(_: bool, magnitude: &[u64]) -> Self {
                    match *magnitude {
                        [] => Self::ZERO,
                        [limb] => Self::from(limb),
                        _ if cfg!(target_endian = "little") => {
                            // Unlike `from_slice`, this can be built where the caller wants it.
                            let mut number = Self::ZERO;
                            number.assign_from_slice(bytemuck::cast_slice(magnitude));
                            number
                        }
                        _ => Self::new(magnitude.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect()),
                    }
                }

                /// num-bigint works in one clone of the dividend if the divisor is one limb or has its top bit set.
                #[inline(always)]
                fn divides_natively(a: &impl Source, b: &impl Source) -> bool {
                    let (a_len, b_len) = (a.limb_count(), b.limb_count());
                    let is_short = a_len <= 16 || a_len <= 128 && a_len < b_len + 7;
                    a.magnitude_as::<Self>().is_some()
                        && match b.magnitude_as::<Self>() {
                            _ if b_len == 1 => a_len < 64 && (WIDE_DIGITS || only_limb(b) >> 32 == 0),
                            Some(b) => a_len < b_len || is_short && b.bits().is_multiple_of(64),
                            None => false,
                        }
                }

                #[inline(always)]
                fn native_div_rem(a: &impl Source, b: &impl Source) -> (Self, Self) {
                    let a: &Self = a.magnitude_as().expect("the dividend is of this type");
                    match b.magnitude_as() {
                        Some(b) => a.div_rem(b),
                        None => a.div_rem(&only_limb(b).into()),
                    }
                }

                #[inline(always)]
                fn native_product(a: &Self, b: &Self) -> Option<Self> {
                    let (a_len, b_len) = (a.limb_count(), b.limb_count());
                    if !WIDE_DIGITS && a_len.max(b_len) <= half_words::MAX_LEN / 2 {
                        return Some(Self::new(half_words::product(a.iter_u32_digits(), b.iter_u32_digits())));
                    }
                    let shorter = a_len.min(b_len);
                    let is_short = shorter <= 2 || WIDE_DIGITS && (shorter == 3 || a_len.saturating_mul(b_len) <= 80);
                    is_short.then(|| a * b)
                }
            }

            impl Source for BigInt {
                #[inline(always)]
                fn has_minus_sign(&self) -> bool {
                    self.sign() == Sign::Minus
                }

                #[inline(always)]
                fn limb_count(&self) -> usize {
                    self.magnitude().limb_count()
                }

                #[inline(always)]
                fn read_limbs<'a, 's: 'a>(&'a self, space: &mut Space<'s>) -> &'a [u64] {
                    self.magnitude().read_limbs(space)
                }

                #[inline(always)]
                fn magnitude_as<M: 'static>(&self) -> Option<&M> {
                    self.magnitude().magnitude_as()
                }
            }

            impl Build for BigInt {
                const HOLDS_NEGATIVES: bool = true;

                #[inline(always)]
                fn from_sign_and_limbs(negative: bool, magnitude: &[u64]) -> Self {
                    signed(negative, BigUint::from_sign_and_limbs(false, magnitude))
                }

                #[inline(always)]
                fn divides_natively(a: &impl Source, b: &impl Source) -> bool {
                    BigUint::divides_natively(a, b)
                }

                #[inline(always)]
                fn native_div_rem(a: &impl Source, b: &impl Source) -> (Self, Self) {
                    let (q, r) = BigUint::native_div_rem(a, b);
                    (signed(a.has_minus_sign() != b.has_minus_sign(), q), signed(a.has_minus_sign(), r))
                }

                #[inline(always)]
                fn native_product(a: &Self, b: &Self) -> Option<Self> {
                    let magnitude = BigUint::native_product(a.magnitude(), b.magnitude())?;
                    Some(signed(a.has_minus_sign() != b.has_minus_sign(), magnitude))
                }
            }

            #[inline(always)]
            fn signed(negative: bool, magnitude: BigUint) -> BigInt {
                BigInt::from_biguint(if negative { Sign::Minus } else { Sign::Plus }, magnitude)
            }

            fn convert<T: Build>(x: &impl Source) -> Result<T, Error> {
                with_space(room(x), |mut space| build(x.has_minus_sign(), x.read_limbs(&mut space)))
            }

            // `Ratio::to_f64` asks for this.
            impl<T: BigInteger> ToBigInt for Fast<T> {
                fn to_bigint(&self) -> Option<BigInt> {
                    convert(self).ok()
                }
            }

            impl<T: BigInteger> ToBigUint for Fast<T> {
                fn to_biguint(&self) -> Option<BigUint> {
                    convert(self).ok()
                }
            }
        }
    };
}

#[cfg(feature = "num-bigint")]
adapt_num_bigint!(num_05, num_bigint);
#[cfg(feature = "num-bigint-04")]
adapt_num_bigint!(num_04, num_bigint_04);

#[cfg(feature = "gmp")]
mod gmp {
    use rug::Integer;
    use rug::integer::Order;

    use crate::bigint::operand::{Build, Source};
    use crate::bigint::space::Space;

    impl Source for Integer {
        const LENDS_LIMBS: bool = gmp_limb_bytes(Integer::as_limbs) == 8;

        #[inline(always)]
        fn has_minus_sign(&self) -> bool {
            self.is_negative()
        }

        #[inline(always)]
        fn limb_count(&self) -> usize {
            size_of_val(self.as_limbs()).div_ceil(8)
        }

        #[inline(always)]
        fn read_limbs<'a, 's: 'a>(&'a self, space: &mut Space<'s>) -> &'a [u64] {
            if Self::LENDS_LIMBS {
                return bytemuck::cast_slice(self.as_limbs());
            }
            let copy = space.take(self.limb_count());
            self.write_digits(copy, Order::Lsf);
            copy
        }
    }

    /// The width of GMP's limb, a type that rug does not name.
    const fn gmp_limb_bytes<Limb>(_: fn(&Integer) -> &[Limb]) -> usize {
        size_of::<Limb>()
    }

    impl Build for Integer {
        const HOLDS_NEGATIVES: bool = true;

        #[inline(always)]
        fn from_sign_and_limbs(negative: bool, magnitude: &[u64]) -> Self {
            if magnitude.is_empty() {
                return Self::new();
            }
            let value = Self::from_digits(magnitude, Order::Lsf);
            if negative { -value } else { value }
        }
    }
}
