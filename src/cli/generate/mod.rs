//! `generate`: the man page and the shell completions, from the definitions of the flags.

mod bash;
mod completions;
mod man;

use anyhow::Result;
use clap::CommandFactory;
use clap_complete::Shell;

use super::Status;
use super::args::{Args, Generated};
use super::console::Console;

pub fn run(what: Generated, console: &mut Console) -> Result<Status> {
    let command = Args::command();
    let text = match what {
        Generated::Man => man::page(command),
        Generated::Bash => completions::script(Shell::Bash, command),
        Generated::Zsh => completions::script(Shell::Zsh, command),
        Generated::Fish => completions::script(Shell::Fish, command),
        Generated::Powershell => completions::script(Shell::PowerShell, command),
    };
    console.out.line(text.trim_end().as_bytes())?;
    Ok(Status::Success)
}
