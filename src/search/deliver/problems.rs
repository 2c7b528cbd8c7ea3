//! Telling the sink of the findings that are not records.

use std::io;
use std::ops::ControlFlow::Continue;

use super::{Flow, InvalidRecord, LineNumber, Notice, Sink};
use crate::frame::{Cause, FindingKind};
use crate::logger::LevelGuess;
use crate::pattern::StepLimitError;

/// What has gone wrong so far in one input, as far as that changes what is told next.
#[derive(Default)]
pub(super) struct Problems {
    has_reported_not_utf8: bool,
    has_reported_attribute: bool,
    has_reported_guess: bool,
    /// Compressed data that was met in the middle of the text.
    packed: Option<Cause>,
}

impl Problems {
    /// `bytes` are those of the finding, and `key` is what it is sorted by.
    pub(super) fn report(
        &mut self,
        kind: &FindingKind,
        bytes: &[u8],
        line: LineNumber,
        key: &[u8],
        sink: &mut impl Sink,
    ) -> Flow {
        let notice = match *kind {
            FindingKind::Record { .. } => return Ok(Continue(())),
            FindingKind::Invalid { cause, column, is_ldif, is_in_cri } => {
                let cause = self.root_cause(cause);
                // A wrapper that is too large has no bytes. The path of its records takes their place.
                let (bytes, records_path) = match cause {
                    Cause::LargeWrapper(_) => {
                        (&[][..], String::from_utf8_lossy(bytes).parse().ok())
                    }
                    _ => (bytes, None),
                };
                let (line, column) = (line.get(), column + 1);
                let record = InvalidRecord {
                    bytes,
                    key,
                    line,
                    column,
                    cause,
                    is_ldif,
                    is_in_cri,
                    records_path,
                };
                return sink.invalid(&record);
            }
            FindingKind::NotUtf8 { column } => {
                // Each batch lists its own first such byte, and only the input's first is wanted.
                if !std::mem::replace(&mut self.has_reported_not_utf8, true) {
                    sink.not_utf8(line.get(), column + 1)?;
                }
                return Ok(Continue(()));
            }
            FindingKind::CutStrings(strings) => {
                Notice::CutInside { line: line.get(), strings: strings.into() }
            }
            FindingKind::UndecidedRule => {
                return sink.undecided_rule(
                    &String::from_utf8_lossy(bytes),
                    line.get(),
                    StepLimitError,
                );
            }
            FindingKind::WordInText => Notice::WordInText { line: line.get() },
            FindingKind::LeftOut(missing, records) => Notice::LeftOut {
                line: line.get(),
                records,
                json: bytes,
                lack_time: missing.time,
                lack_level: missing.level,
                lack_message: missing.message,
                is_text: missing.is_text,
                cause: missing.cause,
            },
            FindingKind::RecordsInComment { line_ends } => {
                Notice::RecordsInComment { line: line.get(), last_line: line.get() + line_ends }
            }
            FindingKind::IncompleteAttribute => {
                if std::mem::replace(&mut self.has_reported_attribute, true) {
                    return Ok(Continue(()));
                }
                Notice::IncompleteAttribute {
                    line: line.get(),
                    name: &String::from_utf8_lossy(bytes),
                }
            }
            FindingKind::FailedSearch => Notice::IncompleteExport {
                line: line.get(),
                result: &String::from_utf8_lossy(bytes),
            },
        };
        sink.notice(notice).map(Continue)
    }

    pub(super) fn report_guess(
        &mut self,
        guess: Option<LevelGuess>,
        sink: &mut impl Sink,
    ) -> io::Result<()> {
        match guess {
            Some(LevelGuess { number, level }) if !self.has_reported_guess => {
                self.has_reported_guess = true;
                sink.notice(Notice::LevelGuessed { number: number.into(), level })
            }
            _ => Ok(()),
        }
    }

    /// The lines after the start of compressed data look like text in some other encoding. Saying so
    /// would send the user the wrong way.
    fn root_cause(&mut self, cause: Cause) -> Cause {
        match cause {
            Cause::Packed(_) => *self.packed.insert(cause),
            Cause::Encoding => self.packed.unwrap_or(cause),
            _ => cause,
        }
    }
}
