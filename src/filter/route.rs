use crate::text::Text;

/// The way from an object to the values that a test is put to.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Route {
    names: Vec<Text>,
}

impl Route {
    pub(crate) fn from_names(names: impl IntoIterator<Item = Text>) -> Option<Route> {
        let mut names = names.into_iter();
        let first = Route::from(names.next()?);
        Some(names.fold(first, Route::then))
    }

    pub(crate) fn then(mut self, name: impl Into<Text>) -> Route {
        self.names.push(name.into().unspelled());
        self
    }

    /// This route, and then `more`.
    pub(crate) fn join(&self, more: &Route) -> Route {
        Route { names: [self.names(), more.names()].concat() }
    }

    pub(crate) fn names(&self) -> &[Text] {
        &self.names
    }
}

impl<T: Into<Text>> From<T> for Route {
    fn from(name: T) -> Route {
        Route { names: Vec::new() }.then(name)
    }
}
