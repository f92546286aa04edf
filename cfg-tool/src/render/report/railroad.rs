//! A rule as a railroad diagram.

use cfg_core::grammar::{Names, NonterminalId};
use cfg_core::read::syntax::{self, Alternative, Count, Definition, Expr, ExprKind};
use maud::{Markup, PreEscaped};
use railroad::{
    Choice, Comment, Diagram, Empty, LabeledBox, Link, Node, NodeGeometry, NonTerminal, Optional,
    Repeat, Sequence, SimpleEnd, SimpleStart, Stack, Terminal,
};

use crate::console::escape;

/// The boxes of one diagram, where a group or a loop counts as one.
/// A word list can have thousands of alternatives.
const MAX_BOXES: usize = 240;
/// A longer sequence goes on in the next row.
const ROW_WIDTH: i64 = 860;

type Track = Box<dyn Node>;

/// How many boxes the diagram has.
pub fn box_count(definition: &Definition, names: &Names) -> usize {
    let mut layer = Layer { names, link: &|_| None, boxes: 0 };
    layer.choice(&definition.alternatives);
    layer.boxes
}

/// `link` gives the address of a nonterminal.
pub fn diagram(
    definition: &Definition,
    names: &Names,
    link: &dyn Fn(NonterminalId) -> Option<String>,
) -> Markup {
    let mut layer = Layer { names, link, boxes: 0 };
    let track = layer.choice(&definition.alternatives);
    let root = Sequence::<Track>::new(vec![Box::new(SimpleStart), track, Box::new(SimpleEnd)]);
    let mut diagram = Diagram::new(root);
    let NodeGeometry { width, height, .. } = diagram.compute_geometry();
    diagram.attr("width".into()).or_insert(width.to_string());
    diagram.attr("height".into()).or_insert(height.to_string());
    // The crate escapes its labels.
    PreEscaped(diagram.to_string())
}

struct Layer<'a> {
    names: &'a Names,
    link: &'a dyn Fn(NonterminalId) -> Option<String>,
    boxes: usize,
}

fn label(text: &str) -> String {
    // SVG would draw a run of spaces as one.
    escape::shortened(&escape::visible(text), 80).replace("  ", "\u{A0}\u{A0}")
}

impl Layer<'_> {
    /// A track for each item, or a remark in place of those for which there is no room.
    fn each<T>(&mut self, items: &[T], lay: impl Fn(&mut Self, &T) -> Track) -> Vec<Track> {
        let mut tracks = Vec::new();
        for (index, item) in items.iter().enumerate() {
            if self.boxes >= MAX_BOXES {
                let remark = format!("{} more not drawn", items.len() - index);
                tracks.push(Box::new(Comment::new(remark)) as Track);
                break;
            }
            tracks.push(lay(self, item));
        }
        tracks
    }

    fn choice(&mut self, alternatives: &[Alternative]) -> Track {
        match alternatives {
            [] => Box::new(Comment::new("no alternative".into())),
            [only] => self.sequence(only),
            several => Box::new(Choice::new(self.each(several, Self::sequence))),
        }
    }

    fn sequence(&mut self, alternative: &Alternative) -> Track {
        if alternative.items.is_empty() {
            self.boxes += 1;
            return Box::new(Empty);
        }
        let (mut rows, mut row, mut width) = (Vec::new(), Vec::new(), 0);
        for track in self.each(&alternative.items, Self::item) {
            // `Node::width` takes time exponential in the nesting.
            let track_width = track.compute_geometry().width;
            if width > 0 && width + track_width > ROW_WIDTH {
                rows.push(Sequence::new(std::mem::take(&mut row)));
                width = 0;
            }
            width += track_width + 10;
            row.push(track);
        }
        if rows.is_empty() {
            return Box::new(Sequence::new(row));
        }
        rows.push(Sequence::new(row));
        Box::new(Stack::new(rows))
    }

    fn item(&mut self, expr: &Expr) -> Track {
        self.boxes += 1;
        match &expr.kind {
            ExprKind::Empty => Box::new(Empty),
            ExprKind::Group(alternatives) => self.choice(alternatives),
            ExprKind::Repeat(repeat) if repeat.is_lazy => {
                Box::new(LabeledBox::new(self.repeat(repeat), Comment::new("lazy".into())))
            }
            ExprKind::Repeat(repeat) => self.repeat(repeat),
            ExprKind::Difference(operands) => {
                let exception = Comment::new(label(&format!("except {}", operands[1])));
                Box::new(LabeledBox::new(self.item(&operands[0]), exception))
            }
            ExprKind::Reference(name) | ExprKind::Prose(name) => {
                let node = NonTerminal::new(label(name));
                match self.names.find(name).and_then(self.link) {
                    Some(address) => Box::new(Link::new(node, address)),
                    None => Box::new(node),
                }
            }
            _ => Box::new(Terminal::new(label(&Expr { field: None, ..expr.clone() }.to_string()))),
        }
    }

    fn repeat(&mut self, repeat: &syntax::Repeat) -> Track {
        let item = self.item(&repeat.item);
        let times = |text: String| Box::new(Comment::new(format!("{text} times")));
        let (way_back, may_be_empty): (Track, _) = match repeat.count {
            Count::Range { max: Some(0), .. } => {
                return Box::new(LabeledBox::new(Empty, times("0".into())));
            }
            Count::Range { min: 0, max: Some(1) } => return Box::new(Optional::new(item)),
            Count::Range { max: Some(1), .. } => return item,
            Count::Range { min: min @ (0 | 1), max: None } => (Box::new(Empty), min == 0),
            Count::Range { min, max: None } => (times(format!("at least {min}")), false),
            Count::Range { min, max: Some(max) } if min == max => (times(min.to_string()), false),
            Count::Range { min, max: Some(max) } => (times(format!("{min} to {max}")), min == 0),
            Count::Separated { ref separator, may_trail: true, .. } => {
                let list = Box::new(Repeat::new(item, self.item(separator)));
                let parts: Vec<Track> = vec![list, Box::new(Optional::new(self.item(separator)))];
                return Box::new(Optional::new(Sequence::new(parts)));
            }
            Count::Separated { ref separator, may_be_empty, .. } => {
                (self.item(separator), may_be_empty)
            }
        };
        let track = Repeat::new(item, way_back);
        if may_be_empty { Box::new(Optional::new(track)) } else { Box::new(track) }
    }
}
