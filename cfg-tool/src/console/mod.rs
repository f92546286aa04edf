//! Standard output, standard error and the exit status.

pub mod escape;
pub mod json;
pub mod message;

use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};
use std::process::ExitCode;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use crate::console::message::Message;

/// How a command ends. Of several, the greatest counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Yes = 0,
    /// Rejected input, or a denied lint.
    No = 1,
    /// Bad usage, or something unreadable.
    Unusable = 2,
    Limit = 3,
}

/// Why a command cannot go on.
#[derive(Debug)]
pub enum Stop {
    /// The cause has been shown, and the status raised.
    Reported,
    /// Standard output cannot be written.
    Output(io::Error),
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

pub type Outcome<T = ()> = Result<T, Stop>;

/// Writing to it writes results.
pub struct Console {
    results: BufWriter<StdoutLock<'static>>,
    status: Status,
    shows_progress: bool,
}

impl Console {
    pub fn new() -> Self {
        let results = BufWriter::new(io::stdout().lock());
        Self { results, status: Status::Yes, shows_progress: io::stderr().is_terminal() }
    }

    /// Makes the exit status at least `status`.
    pub fn raise(&mut self, status: Status) {
        self.status = self.status.max(status);
    }

    /// Shows a diagnostic, after the results so far.
    pub fn say(&mut self, message: &Message) {
        // The next flush meets the same failure, and nothing could report one of standard error.
        _ = self.results.flush();
        _ = writeln!(anstream::stderr(), "{}\n", message.styled());
    }

    /// Shows an error, and raises the status.
    pub fn fail(&mut self, status: Status, message: &Message) -> Stop {
        self.say(message);
        self.raise(status);
        Stop::Reported
    }

    /// Does some work, and shows on a terminal that it is going on if it takes long.
    pub fn during<T>(&mut self, activity: &str, work: impl FnOnce() -> T) -> T {
        if !self.shows_progress {
            return work();
        }
        _ = self.results.flush();
        let (running, ended) = mpsc::channel::<()>();
        thread::scope(|scope| {
            scope.spawn(move || spin(activity, &ended));
            let _running = running;
            work()
        })
    }

    pub fn finish(mut self, outcome: Outcome) -> ExitCode {
        let flushed = self.results.flush().map_err(Stop::Output);
        // A reader that closes the pipe has all that it wants.
        if let Err(Stop::Output(error)) = outcome.and(flushed)
            && error.kind() != io::ErrorKind::BrokenPipe
        {
            let message = Message::error(format!("cannot write the output: {}", error.kind()));
            self.fail(Status::Unusable, &message);
        }
        ExitCode::from(self.status as u8)
    }
}

fn spin(activity: &str, ended: &mpsc::Receiver<()>) {
    let start = Instant::now();
    let goes_on = |millis| {
        ended.recv_timeout(Duration::from_millis(millis)) == Err(RecvTimeoutError::Timeout)
    };
    if !goes_on(400) {
        return;
    }
    let spinner = ProgressBar::new_spinner().with_style(ProgressStyle::default_spinner());
    while goes_on(100) {
        spinner.set_message(format!("{activity} ({} s)", start.elapsed().as_secs()));
        spinner.tick();
    }
    spinner.finish_and_clear();
}

impl Write for Console {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.results.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.results.flush()
    }
}
