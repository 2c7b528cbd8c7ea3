//! One row of a table: a command of ours, and what it is timed against.

use anyhow::{Result, ensure};

use crate::data::Prepared;
use crate::measure::{Entrant, race};
use crate::options::Options;
use crate::table::{thousands, times};

pub struct Case {
    pub name: String,
    /// The records that both commands read, as plain text.
    pub file: Prepared,
    pub ours: Entrant,
    /// `None` if that tool is not installed. The case then counts only in a comparison of builds.
    rival: Option<Rival>,
}

struct Rival {
    name: &'static str,
    entrant: Entrant,
    prints_as_many_lines: bool,
}

/// How a case came out.
pub struct Outcome {
    pub rival: &'static str,
    /// How many our command printed.
    pub lines: usize,
    /// Both speeds and their ratio, as cells of a table.
    pub figures: String,
}

impl Case {
    pub fn new(name: impl Into<String>, file: &Prepared, ours: Entrant) -> Case {
        Case { name: name.into(), file: file.clone(), ours, rival: None }
    }

    /// Times it against a command that must print as many lines.
    pub fn against(self, name: &'static str, entrant: impl Into<Option<Entrant>>) -> Case {
        let rival = |entrant| Rival { name, entrant, prints_as_many_lines: true };
        Case { rival: entrant.into().map(rival), ..self }
    }

    /// Times it against a command that answers another question.
    pub fn beside(self, name: &'static str, entrant: impl Into<Option<Entrant>>) -> Case {
        let rival = |entrant| Rival { name, entrant, prints_as_many_lines: false };
        Case { rival: entrant.into().map(rival), ..self }
    }

    /// Returns `None` if there is nothing to time it against.
    pub fn run(&self, options: &Options) -> Result<Option<Outcome>> {
        let Some(rival) = &self.rival else { return Ok(None) };
        let (ours, other) = (&self.ours, &rival.entrant);
        let timings = race(&[ours.clone(), other.clone()], options)?;
        let [lines, other_lines] = [0, 1].map(|index| timings[index].lines);
        ensure!(lines > 0, "{ours} printed nothing");
        ensure!(
            !rival.prints_as_many_lines || lines == other_lines,
            "{ours} printed {lines} lines, and {other} {other_lines}"
        );
        let [speed, other_speed] = [0, 1].map(|index| timings[index].speed(self.file.bytes));
        let figures = [thousands(speed), thousands(other_speed), times(speed / other_speed)];
        Ok(Some(Outcome { rival: rival.name, lines, figures: figures.join(" | ") }))
    }
}
