//! The streams among what is followed. Each has a thread, so that an idle one holds up nothing else.

use std::io::{self, Read};
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, SyncSender, TryRecvError};
use std::thread;

use super::follower::Paused;
use super::log::LogId;
use super::mark::Mark;
use super::stopper::Stopper;
use crate::decode::{BLOCK_SIZE, retry, unpack};
use crate::search::SearchError;
use crate::search::pool::Addition;
use crate::search::source::{Input, Stored};

const CHUNKS_AHEAD: usize = 8;

pub(super) struct Pipe {
    pub(super) id: LogId,
    name: PathBuf,
    /// `None` once it has ended.
    chunks: Option<Receiver<Chunk>>,
    pub(super) paused: Paused,
    /// Whether it has an input under way.
    pub(super) is_busy: bool,
}

enum Chunk {
    Text(Vec<u8>),
    /// All that is left: an archive, or an error.
    Rest(Input),
}

impl Pipe {
    /// `stopper` is woken whenever there is something to [take](Self::take).
    pub(super) fn start(id: LogId, input: Input, stopper: Stopper) -> Pipe {
        let (name, (sender, chunks)) = (input.path().to_owned(), mpsc::sync_channel(CHUNKS_AHEAD));
        let spare = sender.clone();
        let read = move || {
            let name = input.path().to_owned();
            if let Err(error) = read(input, &sender, &stopper) {
                let _ = sender.send(Chunk::Rest(Input::failed(name, error)));
            }
            drop(sender);
            stopper.wake();
        };
        if let Err(error) = thread::Builder::new().spawn(read) {
            let _ = spare.send(Chunk::Rest(Input::failed(name.clone(), SearchError::Open(error))));
        }
        Pipe { id, name, chunks: Some(chunks), paused: Paused::default(), is_busy: false }
    }

    pub(super) fn has_ended(&self) -> bool {
        self.chunks.is_none()
    }

    /// What has come since the last call. If the last such input was given up, so is the pipe.
    pub(super) fn take(&mut self) -> Vec<Input> {
        self.chunks.take_if(|_| self.is_busy);
        let Some(chunks) = &self.chunks else { return Vec::new() };
        let (mut text, mut rest, mut is_last) = (Vec::new(), None, false);
        while text.len() < CHUNKS_AHEAD * BLOCK_SIZE && rest.is_none() && !is_last {
            match chunks.try_recv() {
                Ok(Chunk::Text(more)) => text.extend(more),
                Ok(Chunk::Rest(input)) => rest = Some(input),
                Err(TryRecvError::Disconnected) => is_last = true,
                Err(TryRecvError::Empty) => break,
            }
        }
        self.chunks.take_if(|_| is_last || rest.is_some());
        self.is_busy = !text.is_empty() || is_last;
        let addition = self.is_busy.then(|| Addition {
            text: Stored::of_bytes(text),
            mark: Mark::default(),
            paused: self.paused.read.take(),
            pieces: None,
            checks_content: false,
            is_last,
        });
        addition
            .map(|it| Input::addition(self.name.clone(), self.id, it))
            .into_iter()
            .chain(rest)
            .collect()
    }
}

fn read(input: Input, sender: &SyncSender<Chunk>, stopper: &Stopper) -> Result<(), SearchError> {
    let (bytes, with_reader) = input.into_reader()?;
    let mut bytes = unpack(bytes).map_err(SearchError::Read)?;
    if bytes.archive.is_some() {
        let _ = sender.send(Chunk::Rest(with_reader(Box::new(bytes))));
        return Ok(());
    }
    let mut buffer = vec![0; BLOCK_SIZE];
    let mut next = || -> io::Result<_> {
        retry(|| bytes.read(&mut buffer)).map(|length| buffer[..length].to_vec())
    };
    loop {
        let text = next().map_err(SearchError::Read)?;
        if text.is_empty() || sender.send(Chunk::Text(text)).is_err() {
            return Ok(());
        }
        stopper.wake();
    }
}
