//! Where the records may be, if `--records` names a path at which no wrapper has any.

use jsonfilter::Path;

use crate::cli::message::typed;

const MOST_NAMED: usize = 8;

/// There is no list until an input has had wrappers.
#[derive(Default)]
pub struct OtherArrays(Option<Vec<Path>>);

impl OtherArrays {
    pub fn add(&mut self, arrays: &[Path]) {
        let known = self.0.get_or_insert_default();
        for path in arrays {
            if !known.contains(path) {
                known.push(path.clone());
            }
        }
        known.sort_by_key(|path| path.names().len());
        known.truncate(MOST_NAMED);
    }

    pub fn warning(&self, given: &Path, are_all_sound: bool) -> Option<String> {
        let paths: Vec<_> =
            self.0.as_ref()?.iter().map(|path| format!("`{}`", typed(path))).collect();
        let advice = match &paths[..] {
            // The records may be in what was passed over.
            [] if !are_all_sound => return None,
            [] => "nor is any member an array of objects, so try without --records".to_owned(),
            _ => format!("there are arrays of objects at {}", paths.join(", ")),
        };
        Some(format!("no wrapper has records at `{given}`; {advice}"))
    }
}
