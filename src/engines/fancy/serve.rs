//! The crates fancy-regex and, with the setting `regex`, `regex::bytes`, behind the protocol of
//! ../runtime/protocol.ts.
use std::io::{self, Read, Write};
use std::sync::mpsc;
use std::{iter, process, str, thread};

const WHOLE: usize = 1;
const ALL: usize = 2;
const REPLACE: usize = 3;
const SPLIT: usize = 4;
const STACK_BYTES: usize = 64 << 20;

#[derive(Clone, Copy)]
enum Status {
    Ok = 0,
    Rejected = 1,
    TooMany = 3,
    Failed = 4,
    Ready = 5,
}

struct Reply(Vec<u8>);

impl Reply {
    fn new(status: Status) -> Self {
        Self((status as i32).to_le_bytes().to_vec())
    }

    fn saying(status: Status, text: impl ToString) -> Self {
        let mut reply = Self::new(status);
        reply.text(text.to_string().as_bytes());
        reply
    }

    /// `usize::MAX` becomes -1.
    fn word(&mut self, word: usize) {
        self.0.extend((word as i32).to_le_bytes());
    }

    fn text(&mut self, text: &[u8]) {
        self.word(text.len());
        self.0.extend(text);
        self.0.push(0);
    }

    fn send(&self) -> io::Result<()> {
        let mut output = io::stdout().lock();
        output.write_all(&(self.0.len() as i32).to_le_bytes())?;
        output.write_all(&self.0)?;
        output.flush()
    }
}

fn failed(error: impl ToString) -> Reply {
    Reply::saying(Status::Failed, error)
}

struct Request<'a>(&'a [u8]);

impl<'a> Request<'a> {
    fn word(&mut self) -> usize {
        let (word, rest) = self.0.split_at(4);
        self.0 = rest;
        u32::from_le_bytes([word[0], word[1], word[2], word[3]]) as usize
    }

    fn bytes(&mut self) -> &'a [u8] {
        let length = self.word();
        let (text, rest) = self.0.split_at(length);
        self.0 = &rest[1..];
        text
    }

    fn text(&mut self) -> Result<&'a str, Reply> {
        as_text(self.bytes())
    }
}

fn as_text(bytes: &[u8]) -> Result<&str, Reply> {
    str::from_utf8(bytes).map_err(|error| failed(format!("a str cannot hold it: {error}")))
}

enum Pattern {
    Fancy(fancy_regex::Regex),
    Bytes(regex::bytes::Regex),
}

/// The start and end of a match and of each group.
type Offsets = Vec<usize>;

fn offsets(groups: impl Iterator<Item = Option<(usize, usize)>>) -> Offsets {
    let spans = groups.map(|span| span.unwrap_or((usize::MAX, usize::MAX)));
    spans.flat_map(|(start, end)| [start, end]).collect()
}

impl Pattern {
    fn new(source: &str, settings: &str) -> Result<Self, String> {
        let is_set = |setting| settings.split(' ').any(|each| each == setting);
        if !is_set("regex=1") {
            let compiled = fancy_regex::Regex::new(source);
            return compiled.map(Self::Fancy).map_err(|error| error.to_string());
        }
        let mut builder = regex::bytes::RegexBuilder::new(source);
        let compiled = builder.unicode(!is_set("bytes=1")).build();
        // The lines before the last draw the pattern.
        let gist = |error: regex::Error| {
            let message = error.to_string();
            let last = message.lines().last().unwrap_or_default();
            last.trim_start_matches("error: ").to_owned()
        };
        compiled.map(Self::Bytes).map_err(gist)
    }

    fn size(&self) -> usize {
        match self {
            Self::Fancy(regex) => regex.captures_len(),
            Self::Bytes(regex) => regex.captures_len(),
        }
    }

    /// With a `start`, only the first match from there.
    fn matches(
        &self,
        subject: &[u8],
        start: Option<usize>,
        wanted: usize,
    ) -> Result<Vec<Offsets>, Reply> {
        match self {
            Self::Fancy(regex) => {
                let text = as_text(subject)?;
                let found: Result<Vec<_>, _> = match start {
                    Some(at) => regex.captures_from_pos(text, at).map(Vec::from_iter),
                    None => regex.captures_iter(text).take(wanted).collect(),
                };
                let found = found.map_err(failed)?.into_iter();
                Ok(found
                    .map(|groups| {
                        let spans = (0..self.size()).map(|at| groups.get(at));
                        offsets(spans.map(|m| m.map(|m| (m.start(), m.end()))))
                    })
                    .collect())
            }
            Self::Bytes(regex) => {
                let found: Vec<_> = match start {
                    Some(at) => Vec::from_iter(regex.captures_at(subject, at)),
                    None => regex.captures_iter(subject).take(wanted).collect(),
                };
                Ok(found
                    .iter()
                    .map(|groups| offsets(groups.iter().map(|m| m.map(|m| (m.start(), m.end())))))
                    .collect())
            }
        }
    }

    fn pieces<'a>(&self, subject: &'a [u8]) -> Result<Vec<&'a [u8]>, Reply> {
        match self {
            Self::Fancy(regex) => regex
                .split(as_text(subject)?)
                .map(|piece| piece.map(str::as_bytes).map_err(failed))
                .collect(),
            Self::Bytes(regex) => Ok(regex.split(subject).collect()),
        }
    }

    fn replaced(&self, subject: &[u8], template: &str) -> Result<Vec<u8>, Reply> {
        Ok(match self {
            Self::Fancy(regex) => {
                let replaced = regex.try_replacen(as_text(subject)?, 0, template);
                replaced.map_err(failed)?.into_owned().into_bytes()
            }
            Self::Bytes(regex) => regex.replace_all(subject, template.as_bytes()).into_owned(),
        })
    }
}

fn answer(mut request: Request) -> Result<Reply, Reply> {
    let (operation, mut most, subject_count) = (request.word(), request.word(), request.word());
    let (flags, settings) = (request.text()?, request.text()?);
    let (argument, bare) = (request.text()?, request.text()?);
    let source = match flags {
        "" => bare.to_owned(),
        _ => format!("(?{flags}){bare}"),
    };
    let mut pattern =
        Pattern::new(&source, settings).map_err(|error| Reply::saying(Status::Rejected, error))?;
    if operation == WHOLE {
        // A pattern that ends in a comment needs a line break before the closing.
        pattern = Pattern::new(&format!(r"\A(?:{source})\z"), settings)
            .or_else(|_| Pattern::new(&format!("\\A(?:{source}\n)\\z"), settings))
            .map_err(|_| failed("the pattern cannot be put between anchors"))?;
    }
    let size = pattern.size();
    let mut reply = Reply::new(Status::Ok);
    let mut starts = argument.split(' ').filter_map(|at| at.parse().ok());
    if operation < REPLACE {
        reply.word(size - 1);
        reply.word(0);
    }
    for subject in iter::repeat_with(|| request.bytes()).take(subject_count) {
        if operation == REPLACE {
            reply.text(&pattern.replaced(subject, argument)?);
            continue;
        }
        if operation == SPLIT {
            let pieces = pattern.pieces(subject)?;
            reply.word(pieces.len());
            pieces.iter().for_each(|piece| reply.text(piece));
            continue;
        }
        let wanted = if operation == ALL { most / size + 1 } else { 1 };
        let matches = pattern.matches(subject, starts.next(), wanted)?;
        if operation == ALL {
            let left = most.checked_sub(matches.len() * size);
            most = left.ok_or_else(|| Reply::saying(Status::TooMany, ""))?;
        }
        reply.word(matches.len());
        for offset in matches.concat() {
            reply.word(offset);
        }
    }
    Ok(reply)
}

fn serve(requests: mpsc::Receiver<Vec<u8>>) {
    for message in requests {
        let outcome = std::panic::catch_unwind(|| answer(Request(&message)));
        let (Ok(reply) | Err(reply)) = outcome.unwrap_or_else(|_| Err(failed("it panicked")));
        if reply.send().is_err() {
            process::exit(1);
        }
    }
}

/// The argument is the version to greet with. A search has a thread of its own, so the end of the
/// input ends even one that hangs.
fn main() -> io::Result<()> {
    Reply::saying(Status::Ready, std::env::args().nth(1).unwrap_or_default()).send()?;
    let (sender, requests) = mpsc::channel();
    let searcher = thread::Builder::new().stack_size(STACK_BYTES);
    searcher.spawn(|| serve(requests))?;
    let mut input = io::stdin().lock();
    let mut length = [0; 4];
    while input.read_exact(&mut length).is_ok() {
        let mut message = vec![0; u32::from_le_bytes(length) as usize];
        input.read_exact(&mut message)?;
        if sender.send(message).is_err() {
            break;
        }
    }
    Ok(())
}
