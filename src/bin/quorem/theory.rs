//! `quorem gcd`, `inv`, `pow` and `sqrt`.

use clap::{Args, Subcommand};
use num_bigint::{BigInt, Sign};
use quorem::Error;

use crate::failure::Failure;
use crate::input::{self, Source};
use crate::integers::Options;
use crate::progress;

#[derive(Subcommand)]
pub enum Command {
    /// Print the greatest common divisor of two integers
    Gcd {
        #[command(flatten)]
        first: Integer,

        /// The other integer, in the same forms
        #[arg(value_name = "B", allow_hyphen_values = true)]
        second: Source,

        /// Also print the least x and y with gcd = A*x + B*y, a line each
        #[arg(long)]
        extended: bool,
    },
    /// Print the inverse of an integer modulo M
    Inv {
        #[command(flatten)]
        value: Integer,

        #[command(flatten)]
        modulus: Modulus,
    },
    /// Print a power modulo M. It does not run in constant time
    Pow {
        /// The base: 123, -0xff, '2^4423-1', @FILE, or - for standard input
        #[arg(allow_hyphen_values = true)]
        base: Source,

        /// The exponent, in the same forms. A negative one inverts the base
        #[arg(allow_hyphen_values = true)]
        exponent: Source,

        #[command(flatten)]
        modulus: Modulus,

        #[command(flatten)]
        options: Options,
    },
    /// Print the square root of an integer, rounded down, and the remainder
    Sqrt(Integer),
}

#[derive(Args)]
pub struct Integer {
    /// An integer: 123, -0xff, '2^4423-1', @FILE, or - for standard input
    #[arg(value_name = "A", allow_hyphen_values = true)]
    source: Source,

    #[command(flatten)]
    options: Options,
}

#[derive(Args)]
pub struct Modulus {
    /// The modulus, in the same forms as an operand. Results run from 0 to |M| - 1
    #[arg(long = "mod", value_name = "M", allow_hyphen_values = true)]
    modulus: Source,
}

impl Modulus {
    /// A decimal word may also be written as in `quorem poly --mod 1e9+7`, which no operand may.
    fn source(&self, options: &Options) -> Source {
        let word = match &self.modulus {
            Source::Argument(text) if options.input_radix == 10 => input::unsigned::<u64>(text).ok(),
            _ => None,
        };
        word.map_or_else(|| self.modulus.clone(), |word| Source::Argument(word.to_string()))
    }
}

pub fn run(command: &Command) -> Result<(), Failure> {
    let nonzero =
        |modulus: &BigInt| if modulus.sign() == Sign::NoSign { Err(Error::ZeroModulus.into()) } else { Ok(()) };
    match command {
        Command::Gcd { first: Integer { source, options }, second, extended } => {
            let [a, b] = options.read([(source, "first operand"), (second, "second operand")], |_| Ok(()))?;
            progress::show("finding the gcd");
            if *extended {
                let (gcd, x, y) = quorem::extended_gcd(&a, &b)?;
                options.print([(gcd, "gcd"), (x, "first cofactor"), (y, "second cofactor")])
            } else {
                options.print([(quorem::checked_gcd(&a, &b)?, "gcd")])
            }
        }
        Command::Inv { value: Integer { source, options }, modulus } => {
            let [value, modulus] = options.read([(source, "value"), (&modulus.source(options), "modulus")], nonzero)?;
            progress::show("inverting");
            options.print([(quorem::mod_inverse(&value, &modulus)?, "inverse")])
        }
        Command::Pow { base, exponent, modulus, options } => {
            let sources = [(base, "base"), (exponent, "exponent"), (&modulus.source(options), "modulus")];
            let [base, exponent, modulus] = options.read(sources, nonzero)?;
            progress::show("raising to the power");
            options.print([(quorem::mod_pow(&base, &exponent, &modulus)?, "power")])
        }
        Command::Sqrt(Integer { source, options }) => {
            let [radicand] = options.read([(source, "radicand")], |_| Ok(()))?;
            progress::show("finding the root");
            let (root, remainder) = quorem::sqrt_rem(&radicand)?;
            options.print([(root, "root"), (remainder, "remainder")])
        }
    }
}
