//! The `quorem` command. Each subcommand has its own file, and `text` holds the readers.

#[path = "../../arch/allocator.rs"]
mod allocator;
mod bench;
mod div;
mod failure;
mod fuzz;
mod input;
mod integers;
mod memory;
mod notation;
mod output;
mod poly;
mod progress;
mod text;
mod theory;

use std::process::ExitCode;

use clap::error::ErrorKind;
use clap::{Parser, Subcommand};

use failure::Failure;

/// Fast exact division of big integers and of polynomials
#[derive(Parser)]
#[command(version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,

    /// Threads for large operands [default: one for each core; 1 in bench]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    #[arg(display_order = 100)]
    threads: Option<u16>,
}

#[derive(Subcommand)]
enum Command {
    /// Divide integers, and print the quotient and the remainder
    Div(div::Arguments),
    #[command(flatten)]
    Theory(theory::Command),
    /// Compute with polynomials and power series modulo N
    #[command(subcommand)]
    Poly(poly::Command),
    /// Check every operation against an independent oracle, on the operands that break dividers
    Fuzz(fuzz::Arguments),
    /// Time quorem beside GMP and num-bigint on this machine
    Bench(bench::Arguments),
}

fn main() -> ExitCode {
    output::prepare();
    memory::prepare();
    progress::prepare();
    let outcome = match Arguments::try_parse() {
        Ok(arguments) => run(arguments),
        Err(error) if error.kind() == ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand => error.exit(),
        Err(error) if error.use_stderr() => Err(Failure::usage(&error)),
        Err(help) => help.print().map_err(Failure::writing),
    };
    progress::hide();
    let (status, message) = outcome.map_or_else(Failure::into_report, |()| (0, None));
    if let Some(message) = message {
        output::note(&message);
    }
    ExitCode::from(status)
}

fn run(arguments: Arguments) -> Result<(), Failure> {
    // The rivals of `bench` use one thread.
    let default_threads = matches!(arguments.command, Command::Bench(_)).then_some(1);
    quorem::set_threads(arguments.threads.or(default_threads).unwrap_or(0).into());
    match arguments.command {
        Command::Div(arguments) => div::run(&arguments),
        Command::Theory(command) => theory::run(&command),
        Command::Poly(command) => poly::run(&command),
        Command::Fuzz(arguments) => fuzz::run(&arguments),
        Command::Bench(arguments) => bench::run(&arguments),
    }
}
