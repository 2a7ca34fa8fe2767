//! Convolution at one length, under the moduli that make it exact.

use super::crt::Residues;
use super::leaf::Pointwise;
use super::moduli::Moduli;
use super::primes::TWO_ADICITY;
use super::table::Table;
use super::transform::{SCRATCH_WORDS, Transform};
use crate::Error;
use crate::arch::with_roomy_lanes;
use crate::context::Context;
use crate::convolution::cache::{self, Shared};
use crate::convolution::{Product, Spectrum};
use crate::parallel::for_chunks;
use crate::scratch::Buffer;
use crate::trace::Path;

/// Convolution at one length under one set of moduli.
#[derive(Clone, Debug)]
pub(crate) struct Plan {
    len: usize,
    moduli: Moduli,
    tables: [Option<Shared<Table>>; 4],
}

impl Plan {
    /// `len` comes from `cyclic_len`. The error is [`Error::TooLarge`] if the moduli lack the roots for it.
    pub(crate) fn new(cx: &Context, len: usize, moduli: Moduli) -> Result<Self, Error> {
        let levels = len.ilog2() - 2;
        if levels > TWO_ADICITY || len > usize::MAX / 32 {
            return Err(Error::TooLarge);
        }
        let mut tables = [const { None }; 4];
        for (table, &modulus) in tables.iter_mut().zip(moduli.list()) {
            let make = || Table::new(cx.backend, modulus, 1 << levels);
            *table = Some(cache::table(cx.backend, modulus, 1 << levels, make)?.ok_or(Error::TooLarge)?);
        }
        cx.reach(match moduli {
            Moduli::Own(_) => Path::OwnRoots,
            _ => [Path::OnePrime, Path::TwoPrimes, Path::ThreePrimes, Path::FourPrimes][moduli.count() - 1],
        });
        if moduli.is_roomy() {
            cx.reach(Path::RoomyPrimes);
        }
        Ok(Self { len, moduli, tables })
    }

    pub(crate) fn period(&self) -> usize {
        self.len
    }

    pub(crate) fn moduli(&self) -> &[u64] {
        self.moduli.list()
    }

    /// Transforms `operand` for keeping.
    pub(crate) fn spectrum(&self, cx: &Context, operand: &[u64]) -> Result<Spectrum, Error> {
        let mut words = Buffer::new(self.words())?;
        self.transform(cx, &mut words, operand, &|_, table| Pointwise::Keep(table.scale(self.factors())))?;
        Ok(Spectrum { words, len: operand.len() })
    }

    /// The cyclic `product`, left at the start of `work`. If it has negative terms, see [`Residues::offset`].
    pub(crate) fn multiply<'w>(
        &self,
        cx: &Context,
        work: &'w mut Buffer,
        product: Product<'_>,
    ) -> Result<Residues<'w>, Error> {
        let (words, len, factors) = (work.at_least(self.words())?, self.len, self.factors());
        let source = match product {
            Product::Kept(_, operand) | Product::Square(operand) => operand,
            Product::Sum(_) => &[],
        };
        self.transform(cx, words, source, &|row, table| match product {
            Product::Kept(kept, _) => Pointwise::Multiply(&kept.words[row * len..][..len]),
            Product::Square(_) => Pointwise::Square(table.scale(factors)),
            Product::Sum(terms) => Pointwise::Sum { terms, start: row * len, scale: table.inverse_scale(factors) },
        })?;
        Ok(Residues { words, moduli: self.moduli, offset: [0; 3] })
    }

    fn words(&self) -> usize {
        self.len * self.moduli.count()
    }

    fn factors(&self) -> usize {
        1 << (self.len.ilog2() - 2)
    }

    fn transform<'a>(
        &self,
        cx: &Context,
        out: &mut [u64],
        source: &[u64],
        pointwise: &(dyn Fn(usize, &Table) -> Pointwise<'a> + Sync),
    ) -> Result<(), Error> {
        let row = |index: usize, out: &mut [u64], scratch: &mut [u64]| {
            if let Some(table) = &self.tables[index] {
                let pointwise = pointwise(index, table);
                with_roomy_lanes!(cx.backend, self.moduli.is_roomy(), lanes => {
                    Transform::new(cx, lanes, table, self.len, pointwise).run(out, source, scratch);
                });
            }
        };
        if cx.forks(self.len) {
            for_chunks(true, out, self.len, |index, out| row(index, out, &mut []));
        } else {
            let mut scratch = Buffer::new(SCRATCH_WORDS)?;
            out.chunks_mut(self.len).enumerate().for_each(|(index, out)| row(index, out, &mut scratch));
        }
        Ok(())
    }
}
