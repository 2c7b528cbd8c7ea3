//! The flags that say what a warning does.

use clap::Args;

#[derive(Args, Clone, Copy, Default)]
#[command(next_help_heading = "Warnings")]
pub struct WarningArgs {
    /// Exit with 2 after any warning, and take only standard JSON
    ///
    /// This is for scripts, where nobody sees a warning. Comments, NaN and Infinity make a record
    /// invalid, and every invalid record gets its message, unless --invalid says otherwise. Hints
    /// never count, so the status is the same on a terminal and in a pipe.
    #[arg(long)]
    pub strict: bool,

    /// Print no warnings or hints
    ///
    /// Errors are still printed, and --strict still exits with 2.
    #[arg(long)]
    pub no_warnings: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Warnings")]
pub struct HintArgs {
    /// Do not check the filter against the input
    ///
    /// Without this, the first records of each input are checked for signs that the search asks
    /// something other than was meant, such as a number compared with strings. What is not checked
    /// cannot make --strict fail.
    #[arg(long)]
    pub no_hints: bool,
}
