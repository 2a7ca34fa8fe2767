//! Recovers a message from a Reed–Solomon codeword in which as many symbols are wrong as the code allows.
//!
//!     cargo run --release --example reed_solomon
//!
//! The message is the coefficients of a polynomial modulo 257, and the codeword is its values at 1 to 256. The decoder
//! is that of S. Gao, *A new algorithm for decoding Reed–Solomon codes* (2003).

use quorem::Error;
use quorem::poly::Poly;
use quorem::ring::{Ring, Zn};

const MESSAGE: &str = "Any two polynomials of low degree disagree nearly everywhere, so most of a codeword names one.";
const SYMBOLS: usize = 256;

struct Code {
    field: Zn,
    points: Vec<u64>,
    /// The product of x − point over all the points.
    vanishing: Poly<Zn>,
    message_len: usize,
}

impl Code {
    fn new(message_len: usize) -> Result<Self, Error> {
        let field = Zn::new(SYMBOLS as u64 + 1)?;
        let vanishing = Poly::parse(field, &format!("x^{SYMBOLS} - 1"))?;
        Ok(Self { field, points: (1..=SYMBOLS as u64).collect(), vanishing, message_len })
    }

    fn encode(&self, message: &[u8]) -> Result<Vec<u64>, Error> {
        Poly::new(self.field, message.iter().map(|&byte| byte.into()).collect()).evaluate_many(&self.points)
    }

    /// The message and the number of wrong symbols, or `None` if no codeword is near enough.
    fn decode(&self, received: &[u64]) -> Result<Option<(Vec<u8>, usize)>, Error> {
        let through_all = Poly::interpolate(self.field, &self.points, received)?;
        // Halfway through Euclid's algorithm, the cofactor is zero at the errors, and the remainder is the message
        // times it.
        let constant = |value| Poly::new(self.field, vec![value]);
        let (mut older, mut newer) = ((self.vanishing.clone(), constant(0)), (through_all, constant(1)));
        while newer.0.degree().is_some_and(|degree| 2 * degree >= SYMBOLS + self.message_len) {
            let (quotient, remainder) = older.0.div_rem(&newer.0)?;
            let cofactor = older.1 - quotient * &newer.1;
            older = std::mem::replace(&mut newer, (remainder, cofactor));
        }
        let (remainder, locator) = newer;
        let (message, rest) = remainder.div_rem(&locator)?;
        if rest.degree().is_some() || message.coeffs().len() > self.message_len {
            return Ok(None);
        }
        // The gcd has a factor for each point at which the locator is zero.
        let errors = locator.gcd(&self.vanishing)?.degree().unwrap_or(0);
        let coeffs = message.coeffs().iter().chain(std::iter::repeat(&0)).take(self.message_len);
        Ok(coeffs.map(|&coeff| u8::try_from(coeff).ok()).collect::<Option<_>>().map(|bytes| (bytes, errors)))
    }
}

fn main() -> Result<(), Error> {
    let code = Code::new(MESSAGE.len())?;
    let (mut received, most) = (code.encode(MESSAGE.as_bytes())?, (SYMBOLS - MESSAGE.len()) / 2);
    let spoil = |symbols: &mut [u64], count: usize| {
        let symbol = &mut symbols[count * 101 % SYMBOLS];
        *symbol = code.field.add(symbol, &(1 + (count * count % 256) as u64));
    };
    (0..most).for_each(|count| spoil(&mut received, count));
    let (message, errors) = code.decode(&received)?.expect("the errors are within the code's reach");
    assert_eq!((&message[..], errors), (MESSAGE.as_bytes(), most));
    println!("{errors} of {SYMBOLS} symbols were wrong: {}", String::from_utf8_lossy(&message));

    spoil(&mut received, most);
    assert_eq!(code.decode(&received)?, None);
    println!("{} wrong symbols are too many, and the decoder says so", most + 1);
    Ok(())
}
