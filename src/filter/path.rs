use crate::text::Text;

/// The names that lead to a field, outermost first. There is always at least one.
///
/// A string converts to a path of that one name, dots and all. Parsing reads the dotted notation of
/// short expressions, which `Display` writes.
///
/// ```
/// use jsonfilter::Path;
///
/// assert_eq!(r#"http."user agent""#.parse(), Ok(Path::from("http").then("user agent")));
/// assert_eq!(Path::from("log.level").to_string(), r#""log.level""#);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Path(Vec<Text>);

impl Path {
    pub(crate) fn from_names(names: impl IntoIterator<Item = Text>) -> Option<Path> {
        let mut names = names.into_iter();
        let first = Path::from(names.next()?);
        Some(names.fold(first, Path::then))
    }

    /// This path, one name longer.
    pub fn then(mut self, name: impl Into<Text>) -> Path {
        self.0.push(name.into().unspelled());
        self
    }

    /// This path, and then `more`.
    pub(crate) fn join(&self, more: &Path) -> Path {
        Path([self.names(), more.names()].concat())
    }

    /// The names, outermost first.
    pub fn names(&self) -> &[Text] {
        &self.0
    }
}

impl<T: Into<Text>> From<T> for Path {
    fn from(name: T) -> Path {
        Path(Vec::new()).then(name)
    }
}
