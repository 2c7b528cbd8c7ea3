//! Both output streams in one place, so that what they show stays in order.

use std::fmt::Display;
use std::io::{self, Write};

use anstream::{AutoStream, ColorChoice};

use super::environment::Environment;
use super::message::Message;
use super::stdout::{Stdout, WriteError};
use super::warner::Warner;

pub struct Console {
    pub out: Stdout,
    pub environment: Environment,
    pub warner: Warner,
    /// Whether there has been an error, which decides the status even if the output is closed.
    pub has_failed: bool,
    pub is_interrupted: bool,
}

impl Console {
    pub fn new(environment: Environment) -> Console {
        let out = Stdout::new(environment.stdout.is_terminal);
        Console {
            out,
            environment,
            warner: Warner::default(),
            has_failed: false,
            is_interrupted: false,
        }
    }

    /// Flushes the output, and then writes a message. The message is written even if the flush fails.
    pub fn say(&mut self, message: &Message) -> Result<(), WriteError> {
        let flushed = self.out.flush();
        self.say_at_once(message);
        flushed
    }

    pub fn hint(&mut self, text: impl Display) -> Result<(), WriteError> {
        self.warner.hint(format_args!("hint: {text}")).map_or(Ok(()), |hint| self.say(&hint))
    }

    pub fn warn(&mut self, warning: impl Display) -> Result<(), WriteError> {
        self.warn_with(format_args!("warning: {warning}"))
    }

    /// Gives a warning whose whole `text` is given, as when it starts with a place.
    pub fn warn_with(&mut self, text: impl Display) -> Result<(), WriteError> {
        self.warner.warning(text).map_or(Ok(()), |warning| self.say(&warning))
    }

    /// Gives every warning, even if the output has been closed.
    pub fn warn_all(
        &mut self,
        warnings: impl IntoIterator<Item = String>,
    ) -> Result<(), WriteError> {
        warnings.into_iter().map(|warning| self.warn(warning)).fold(Ok(()), Result::and)
    }

    /// Reports an error after which the run may go on.
    pub fn fail(&mut self, message: &Message) -> Result<(), WriteError> {
        self.has_failed = true;
        self.say(message)
    }

    /// Writes a message without flushing the output first.
    pub fn say_at_once(&mut self, message: &Message) {
        self.out.progress.clear();
        let mut text = format!("jsonfilter: {message}\n");
        if !self.environment.stderr.has_color {
            text = anstream::adapter::strip_str(&text).to_string();
        }
        // With standard error gone there is nobody left to tell.
        let _ = AutoStream::new(io::stderr(), ColorChoice::Always).write_all(text.as_bytes());
    }
}
