use super::Route;
use crate::text::Text;

/// The names that lead to a field, outermost first. There is always at least one.
///
/// **`"a.b".parse()` is two names, but `"a.b".into()` is one**, with a dot in it. Parsing reads the
/// dotted notation of short expressions, which `Display` writes. A function that takes
/// `impl Into<Path>` converts, so a plain `"a.b"` is one name there too.
///
/// ```
/// use jsonfilter::Path;
///
/// assert_eq!(r#"http."user agent""#.parse(), Ok(Path::from("http").then("user agent")));
/// assert_eq!(Path::from("log.level").to_string(), r#""log.level""#);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Path(pub(crate) Route);

impl Path {
    pub(crate) fn from_names(names: impl IntoIterator<Item = Text>) -> Option<Path> {
        Route::from_names(names).map(Path)
    }

    /// This path, one name longer.
    pub fn then(self, name: impl Into<Text>) -> Path {
        Path(self.0.then(name))
    }

    /// The names, outermost first.
    pub fn names(&self) -> &[Text] {
        self.0.names()
    }
}

impl<T: Into<Text>> From<T> for Path {
    fn from(name: T) -> Path {
        Path(Route::from(name))
    }
}
