//! A count of things, with the names of the first few.

const MOST_NAMED: usize = 3;

#[derive(Default)]
pub struct Names {
    pub count: u64,
    named: Vec<String>,
}

impl Names {
    pub fn add(&mut self, name: impl FnOnce() -> String) {
        if self.named.len() < MOST_NAMED {
            self.add_named(name());
        } else {
            self.count += 1;
        }
    }

    /// Adds one that is named however many came before it.
    pub fn add_named(&mut self, name: String) {
        self.count += 1;
        self.named.push(name);
    }

    /// Such as `a, b, c and 2 more`, if there are any.
    pub fn list(&self) -> Option<String> {
        let list = Some(self.named.join(", ")).filter(|_| self.count > 0)?;
        Some(match self.count - self.named.len() as u64 {
            0 => list,
            more => format!("{list} and {more} more"),
        })
    }
}
