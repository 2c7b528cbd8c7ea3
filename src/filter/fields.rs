use super::{Path, Reading, Route};
use crate::text::Text;

/// The paths whose values a [search](crate::Searcher::fields) prints or counts by, in order.
///
/// Parsing reads the paths of short expressions, with commas between them. Each may have a `*`.
///
/// ```
/// let fields: jsonfilter::formats::Fields = r#"ts, user.id, "log.level", *.ip"#.parse()?;
/// let names: Vec<_> = fields.names().map(|name| name.to_string()).collect();
/// assert_eq!(names, ["ts", "user.id", "log.level", "*.ip"]);
/// # Ok::<(), jsonfilter::filters::FilterError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Fields(pub(crate) Vec<Route>);

impl Fields {
    /// These, and then `more`.
    pub fn then(mut self, more: Fields) -> Fields {
        self.0.extend(more.0);
        self
    }

    /// The same paths, followed as those of a [loose](crate::Query::loose) query are.
    pub fn loose(self) -> Fields {
        Fields(self.0.iter().map(|route| route.with_reading(Reading::Loose)).collect())
    }

    /// What each is called in the output: its names, joined by dots.
    pub fn names(&self) -> impl Iterator<Item = Text> {
        self.0.iter().map(|route| Text::from_wtf8(route.joined()))
    }
}

impl FromIterator<Path> for Fields {
    fn from_iter<I: IntoIterator<Item = Path>>(paths: I) -> Fields {
        Fields(paths.into_iter().map(|path| path.0).collect())
    }
}
