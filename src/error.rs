//! The one error type.

/// Why a request has no answer. Its `Display` text names the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is not valid.
    #[error("{0}")]
    Input(String),
    /// An expression cannot be read or evaluated.
    #[error("{cause} (column {column})")]
    Expression {
        /// Where the fault is, in characters from 1.
        column: usize,
        /// What the fault is.
        cause: String,
    },
    /// The request is past a limit of size or memory.
    #[error("{0}")]
    Limit(String),
    /// No method here derives a theorem for this family.
    #[error("no theorem: {0}")]
    NoTheorem(String),
    /// A file or stream cannot be read or written.
    #[error("{0}")]
    Io(String),
    /// [`Control::cancel`](crate::Control::cancel) was called, or the reader of the output left.
    #[error("cancelled")]
    Cancelled,
}

/// A result with this crate's [`Error`].
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn open_range() -> Self {
        Self::input("this range needs an upper end; only `audit` and `derive` go without one")
    }

    pub(crate) fn input(cause: impl Into<String>) -> Self {
        Self::Input(cause.into())
    }

    pub(crate) fn no_theorem(cause: impl Into<String>) -> Self {
        Self::NoTheorem(cause.into())
    }

    /// Whether a theorem was refused, by the method or by a limit, so that another way may be tried.
    pub(crate) fn is_refusal(&self) -> bool {
        matches!(self, Self::NoTheorem(_) | Self::Limit(_))
    }

    /// Its text as the reason for which a claim is undecided.
    pub(crate) fn reason(&self) -> String {
        if let Self::NoTheorem(cause) = self { cause.clone() } else { self.to_string() }
    }

    pub(crate) fn at(column: usize, cause: impl Into<String>) -> Self {
        let cause = cause.into();
        Self::Expression { column, cause }
    }

    /// Puts the name of the thing at fault before the cause.
    pub(crate) fn within(self, place: impl std::fmt::Display) -> Self {
        match self {
            Self::Input(cause) => Self::Input(format!("{place}: {cause}")),
            Self::Expression { column, cause } => Self::at(column, format!("{place}: {cause}")),
            Self::Limit(cause) => Self::Limit(format!("{place}: {cause}")),
            Self::NoTheorem(cause) => Self::NoTheorem(format!("{place}: {cause}")),
            Self::Io(cause) => Self::Io(format!("{place}: {cause}")),
            Self::Cancelled => self,
        }
    }

    /// Adds advice to a refusal, unless it has that already.
    pub(crate) fn advised(self, advice: Option<String>) -> Self {
        let with_advice = |cause: String| match &advice {
            Some(advice) if !cause.contains(advice) => {
                format!("{cause}{}{advice}", if cause.contains('\n') { "\n" } else { ". " })
            }
            _ => cause,
        };
        match self {
            Self::Input(cause) => Self::Input(with_advice(cause)),
            Self::NoTheorem(cause) => Self::NoTheorem(with_advice(cause)),
            Self::Expression { column, cause } => Self::at(column, with_advice(cause)),
            other => other,
        }
    }

    /// The same error for a place where the text of the expression is not in view.
    pub(crate) fn without_column(self) -> Self {
        if let Self::Expression { cause, .. } = self { Self::Input(cause) } else { self }
    }

    /// Counts the column from the start of a line in which the expression has `offset` characters before it.
    pub(crate) fn shifted(self, offset: usize) -> Self {
        match self {
            Self::Expression { column, cause } => Self::at(column + offset, cause),
            other => other,
        }
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        match error.kind() {
            std::io::ErrorKind::BrokenPipe => Self::Cancelled,
            _ => Self::Io(error.to_string()),
        }
    }
}
