//! Naming the option that mends a mistake. The library finds the remedy, but does not know our flags.

use jsonfilter::{Path, Remedy, Slip};

use crate::cli::message::shell_quoted;

/// Whether `path` is where Docker keeps a program's line.
pub fn is_dockers(path: &Path) -> bool {
    *path == "log".into()
}

pub fn with_remedy(slip: &Slip) -> String {
    let field = |path: &Option<_>| path.as_ref().map_or("PATH".to_owned(), shell_quoted);
    let advice = match slip.remedy() {
        Some(Remedy::Records(array)) => {
            format!(", or search those elements with --records {}", shell_quoted(array))
        }
        Some(Remedy::Inside(path)) if is_dockers(path) => {
            "; if this is Docker's log, read it with --input container, or else look there with \
             --inside log"
                .to_owned()
        }
        Some(Remedy::Inside(path)) => format!("; look there with --inside {}", shell_quoted(path)),
        Some(Remedy::InsideAfterPrefix(path)) => {
            format!("; look there with --inside {} --allow-prefix", shell_quoted(path))
        }
        Some(Remedy::AllowPrefix) => "; accept that with --allow-prefix".to_owned(),
        Some(Remedy::Loose) => ", or add --loose".to_owned(),
        Some(Remedy::RewriteAndLoose) => ", and add --loose".to_owned(),
        Some(Remedy::Level(level)) => format!(", or use --level {level}"),
        Some(Remedy::Zone(Some(zone))) => format!("; name that with --tz, such as --tz {zone}"),
        Some(Remedy::Zone(None)) => "; name that with --tz ZONE".to_owned(),
        Some(Remedy::TimeFormat) => "; give its form with --time-format".to_owned(),
        Some(Remedy::TimeField(path)) => {
            format!("; name the field with --time-field {}", field(path))
        }
        Some(Remedy::LevelField(None)) => {
            "; say what a value means with --level-map, or name the field with --level-field PATH"
                .to_owned()
        }
        Some(Remedy::LevelField(path)) => {
            format!("; name the field with --level-field {}", field(path))
        }
        _ => String::new(),
    };
    format!("{slip}{advice}")
}
