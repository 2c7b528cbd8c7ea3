use super::{Path, Reading, Route};
use crate::logger::Own;
use crate::text::Text;

/// The paths whose values a [search](crate::Searcher::fields) prints or counts by, in order.
///
/// Parsing reads the paths of short expressions, with commas between them. Each may have a `*`
/// or indexes.
/// `%time`, `%level` and `%message` are the record's own, found as the search's
/// [narrowing](crate::Searcher::narrow) says, `%file` is the path of its input, and `%rule`
/// the names of the [rules](crate::filters::RuleSet) that it meets.
///
/// ```
/// let fields: jsonfilter::formats::Fields = r#"ts, user.id, "log.level", *.ip"#.parse()?;
/// let names: Vec<_> = fields.names().map(|name| name.to_string()).collect();
/// assert_eq!(names, ["ts", "user.id", "log.level", "*.ip"]);
/// # Ok::<(), jsonfilter::filters::FilterError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Fields(pub(crate) Vec<Column>);

/// One of some [`Fields`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Column {
    Path(Route),
    Own(Own),
    File,
    /// The names of the rules that a record meets, under this name.
    Rules(Text),
}

impl Column {
    pub(crate) const FILE: &str = "%file";
    pub(crate) const RULE: &str = "%rule";

    #[inline]
    pub(crate) fn route(&self) -> Option<&Route> {
        if let Column::Path(route) = self { Some(route) } else { None }
    }

    /// How its values are read. Only a path can be loose.
    #[inline]
    pub(crate) fn reading(&self) -> Reading {
        self.route().map_or(Reading::Exact, |route| route.reading)
    }

    /// What it is called in the output.
    pub(crate) fn name(&self) -> Text {
        match self {
            Column::Path(route) => Text::from_wtf8(route.joined()),
            Column::Own(own) => own.name().into(),
            Column::File => Column::FILE.into(),
            Column::Rules(name) => name.clone(),
        }
    }
}

impl Fields {
    /// These, and then `more`.
    pub fn then(mut self, more: Fields) -> Fields {
        self.0.extend(more.0);
        self
    }

    /// The same paths, followed as those of a [loose](crate::Query::loose) query are.
    pub fn loose(self) -> Fields {
        let loosen = |column| match column {
            Column::Path(route) => Column::Path(route.with_reading(Reading::Loose)),
            other => other,
        };
        Fields(self.0.into_iter().map(loosen).collect())
    }

    /// What each is called in the output: its names, joined by dots.
    pub fn names(&self) -> impl Iterator<Item = Text> {
        self.0.iter().map(Column::name)
    }

    /// Whether one of them is `name`, which is `%time`, `%level`, `%message`, `%file` or `%rule`.
    #[doc(hidden)]
    pub fn has_own(&self, name: &str) -> bool {
        self.0.iter().any(|column| match column {
            Column::Path(_) => false,
            Column::Own(own) => own.name() == name,
            Column::File => name == Column::FILE,
            Column::Rules(_) => name == Column::RULE,
        })
    }

    /// These, and then `%rule` under this `name`, in place of any that has it.
    pub(crate) fn tagged(mut self, name: &Text) -> Fields {
        self.0.retain(|column| column.name() != *name);
        self.then(Fields(vec![Column::Rules(name.clone())]))
    }

    pub(crate) fn paths(&self) -> impl Iterator<Item = &Route> {
        self.0.iter().filter_map(Column::route)
    }
}

impl FromIterator<Path> for Fields {
    fn from_iter<I: IntoIterator<Item = Path>>(paths: I) -> Fields {
        Fields(paths.into_iter().map(|path| Column::Path(path.0)).collect())
    }
}
