//! Timing one command against one other.

use anyhow::{Result, ensure};

use crate::measure::{Entrant, race};
use crate::options::Options;
use crate::table::{thousands, times};

pub struct Duel {
    /// How many the first printed.
    pub lines: usize,
    /// Both speeds and their ratio, as cells of a table.
    pub figures: String,
}

/// Both read so many `bytes`. If they `must_agree`, it is on the number of lines that they print.
pub fn duel(
    entrants: [Entrant; 2],
    bytes: u64,
    must_agree: bool,
    options: &Options,
) -> Result<Duel> {
    let timings = race(&entrants, options)?;
    let ([one, other], lines) = (&entrants, [0, 1].map(|index| timings[index].lines));
    ensure!(
        !must_agree || lines[0] == lines[1],
        "{one} printed {} lines, and {other} {}",
        lines[0],
        lines[1]
    );
    let [ours, other] = [0, 1].map(|index| timings[index].speed(bytes));
    Ok(Duel {
        lines: lines[0],
        figures: [thousands(ours), thousands(other), times(ours / other)].join(" | "),
    })
}
