//! The matrix of a long reduction, and columns of two numbers that such matrices multiply.

use super::lehmer::WordMatrix;
use super::mix::{Entries, Form, Spectra, mix};
use super::pair::Record;
use crate::Error;
use crate::arch::with_rows;
use crate::carry::{add_assign, copy_padded, no_carry, trimmed};
use crate::context::Context;
use crate::limbs::mul_in;
use crate::scratch::{Buffer, with_scratch};

/// Two numbers that only grow. Each has room for a limb more than it will ever need, and is zero from `len` upwards.
pub(super) struct Column<'a> {
    pub(super) numbers: [&'a mut [u64]; 2],
    pub(super) len: usize,
}

impl Column<'_> {
    /// Multiplies by `matrix` from the left.
    pub(super) fn multiply_words(&mut self, cx: &Context, matrix: WordMatrix) {
        let ([x, y], len) = (&mut self.numbers, self.len);
        [x[len], y[len]] = with_rows!(cx.backend, _rows => matrix.multiply(&mut x[..len], &mut y[..len]));
        self.len += usize::from(x[len] | y[len] != 0);
    }

    /// Adds `factor` times the other number to the one at `index`.
    pub(super) fn add_multiple(&mut self, cx: &Context, index: usize, factor: &[u64]) -> Result<(), Error> {
        let [x, y] = &mut self.numbers;
        let (sum, other) = if index == 0 { (x, y) } else { (y, x) };
        let other = trimmed(&other[..self.len]);
        with_scratch(factor.len() + other.len(), |product| {
            mul_in(cx, product, factor, other)?;
            no_carry(add_assign(sum, trimmed(product)));
            Ok(())
        })?;
        self.measure(factor.len());
        Ok(())
    }

    /// Multiplies by a form of `matrix` from the left.
    pub(super) fn multiply(&mut self, cx: &Context, matrix: &Matrix, form: Form) -> Result<(), Error> {
        matrix.mix(cx, form, self.numbers.each_mut().map(|number| &mut **number), self.len)?;
        self.measure(matrix.len());
        Ok(())
    }

    /// Finds the length after a sum of products with factors of `factor_len` limbs.
    fn measure(&mut self, factor_len: usize) {
        let most = self.numbers[0].len().min(self.len + factor_len + 1);
        self.len = trimmed(&self.numbers[0][..most]).len().max(trimmed(&self.numbers[1][..most]).len());
    }
}

/// A product of steps, as [`super::lehmer`] defines it.
pub(super) struct Matrix {
    /// The four entries by rows, each in a quarter.
    words: Buffer,
    /// The length of the longer entry in each row.
    row_lens: [usize; 2],
    /// Whatever changes the entries drops these.
    pub(super) spectra: Option<Spectra>,
}

impl Matrix {
    /// The entries must stay shorter than `room` limbs.
    pub(super) fn identity(room: usize) -> Result<Self, Error> {
        let mut words = Buffer::new(4 * room)?;
        words.fill(0);
        (words[0], words[3 * room]) = (1, 1);
        Ok(Self { words, row_lens: [1, 1], spectra: None })
    }

    pub(super) fn is_identity(&self) -> bool {
        matches!(self.entries(), [[_, []], [[], _]])
    }

    pub(super) fn len(&self) -> usize {
        self.row_lens[0].max(self.row_lens[1])
    }

    /// Without high zero limbs.
    pub(super) fn entries(&self) -> Entries<'_> {
        let room = self.words.len() / 4;
        let entry = |index: usize| trimmed(&self.words[index * room..][..self.row_lens[index / 2]]);
        [[entry(0), entry(1)], [entry(2), entry(3)]]
    }

    /// Lends `body` each row. A step multiplies a row from the right, and so its transpose does from the left.
    #[inline(always)]
    fn for_rows(&mut self, mut body: impl FnMut(&mut Column<'_>) -> Result<(), Error>) -> Result<(), Error> {
        self.spectra = None;
        let room = self.words.len() / 4;
        for (row, len) in self.words.chunks_exact_mut(2 * room).zip(&mut self.row_lens) {
            let mut column = Column { numbers: row.split_at_mut(room).into(), len: *len };
            body(&mut column)?;
            *len = column.len;
        }
        Ok(())
    }

    /// Keeps transforms for products of about `span` limbs, if they pay.
    pub(super) fn prepare(&mut self, cx: &Context, span: usize) -> Result<(), Error> {
        self.spectra = None;
        self.spectra = Spectra::new(cx, self.entries(), span)?;
        Ok(())
    }

    /// Replaces the low `len` limbs of `numbers` by their product with a form of this matrix, added to those above.
    pub(super) fn mix(&self, cx: &Context, form: Form, numbers: [&mut [u64]; 2], len: usize) -> Result<(), Error> {
        match &self.spectra {
            Some(spectra) => spectra.mix(cx, form, numbers, len),
            None => mix(cx, self.entries(), form, numbers, len),
        }
    }
}

impl Record for Matrix {
    fn word_matrix(&mut self, cx: &Context, step: WordMatrix) -> Result<(), Error> {
        self.for_rows(|row| {
            row.multiply_words(cx, step.transposed());
            Ok(())
        })
    }

    fn quotient(&mut self, cx: &Context, quotient: &[u64], reduced: usize) -> Result<(), Error> {
        self.for_rows(|row| row.add_multiple(cx, 1 - reduced, quotient))
    }

    fn matrix(&mut self, cx: &Context, step: Matrix) -> Result<(), Error> {
        if self.is_identity() {
            let room = self.words.len() / 4;
            self.words
                .chunks_exact_mut(room)
                .zip(step.entries().as_flattened())
                .for_each(|(out, entry)| copy_padded(out, entry));
            (self.row_lens, self.spectra) = (step.row_lens, step.spectra);
            return Ok(());
        }
        match (self.spectra.take(), &step.spectra) {
            (Some(first), Some(second)) if first.suits(second) => {
                first.product(cx, second, &mut self.words)?;
                self.for_rows(|row| {
                    row.measure(step.len());
                    Ok(())
                })
            }
            _ => self.for_rows(|row| row.multiply(cx, &step, Form::Transpose)),
        }
    }
}
