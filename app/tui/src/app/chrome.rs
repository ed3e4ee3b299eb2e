//! Draws a whole frame: the title bar, the view, the key bar or a message, and the dialog on top.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect, Size};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Clear, Widget};

use super::App;
use super::keys::{Command, Global};
use crate::keys::{Binding, Key};
use crate::parts::{draw_lines, hints, text};
use crate::plot::Glyphs;
use crate::terminal::Frame;
use crate::theme;
use crate::view::{Scene, Screen, Tone};

/// A place where a click stands for a key.
pub(super) struct Hotspot {
    pub area: Rect,
    pub key: Key,
}

/// Fills a row from the left.
struct Row<'a> {
    room: Rect,
    buffer: &'a mut Buffer,
    hotspots: &'a mut Vec<Hotspot>,
}

impl Row<'_> {
    fn put(&mut self, line: Line, key: Option<Key>) {
        let area = Rect { width: text::cells(line.width()).min(self.room.width), ..self.room };
        line.render(area, self.buffer);
        self.hotspots.extend(key.map(|key| Hotspot { area, key }));
        self.room.x += area.width;
        self.room.width -= area.width;
    }

    /// Leaves `cells` at the right end.
    fn skip_to_last(&mut self, cells: usize) {
        self.put(Line::raw(" ".repeat(usize::from(self.room.width).saturating_sub(cells))), None);
    }
}

impl App {
    pub fn draw(&mut self, size: Size) -> Frame {
        let screen = Rect::from((Default::default(), size));
        let mut buffer = Buffer::empty(screen);
        let [top, body, bottom] =
            Layout::vertical([Constraint::Length(1), Constraint::Fill(1), Constraint::Length(1)])
                .areas(screen);
        self.hotspots.clear();
        self.draw_title_bar(top, &mut buffer);
        let room = self.build.draw(body, &mut buffer);
        self.draw_view(room, &mut buffer);
        if self.status.is_some() {
            self.draw_status(screen, &mut buffer);
        } else if self.dialogs.is_empty() {
            self.draw_key_bar(bottom, &mut buffer);
        }
        let cursor = self.dialogs.front_mut().and_then(|dialog| dialog.draw(body, &mut buffer));
        theme::defuse(&mut buffer);
        if !self.appearance.colour {
            theme::remove_colour(&mut buffer);
        }
        if self.appearance.glyphs == Glyphs::Ascii {
            theme::restrict_to_ascii(&mut buffer);
        }
        Frame { buffer, cursor }
    }

    fn draw_view(&mut self, area: Rect, buffer: &mut Buffer) {
        let (workspaces, mut views): (Vec<_>, Vec<_>) =
            self.desks.iter_mut().map(|desk| (&desk.workspace, &mut desk.views)).unzip();
        let workspace = workspaces[self.current];
        let scene =
            Scene { workspace, workspaces: &workspaces, jobs: &self.jobs, glyphs: self.appearance.glyphs };
        views[self.current][workspace.screen() as usize].render(area, buffer, scene);
    }

    fn activity(&self) -> (String, Style) {
        match self.jobs.listed().iter().filter(|job| job.is_noticeable()).count() {
            _ if self.build.is_building() => ("building ".into(), theme::WARNING),
            0 => (String::new(), theme::PLAIN),
            count => (format!("{count} running "), theme::ACCENT),
        }
    }

    fn draw_title_bar(&mut self, area: Rect, buffer: &mut Buffer) {
        let (activity, activity_style) = self.activity();
        let workspace = &self.desks[self.current].workspace;
        let (brand, gap) = if area.width < 100 { ("", "") } else { (" bancada ", " ") };
        let mut row = Row { room: area, buffer, hotspots: &mut self.hotspots };
        row.put(Line::styled(brand, theme::HEADING), None);
        for (digit, screen) in ('1'..).zip(Screen::ALL) {
            let tab = if screen == workspace.screen() {
                Line::styled(format!(" {digit} {} ", screen.title()), theme::SELECTED.patch(theme::STRONG))
            } else {
                Line::from_iter([
                    Span::styled(format!(" {digit}"), theme::ACCENT),
                    format!(" {} ", screen.title()).into(),
                ])
            };
            row.put(Line::raw(gap), None);
            row.put(tab, Some(Key::Char(digit)));
        }
        let mark = if workspace.is_dirty() { "* " } else { "  " };
        let room = usize::from(row.room.width).saturating_sub(activity.len() + mark.len() + 1);
        let name = text::clip(&workspace.name(), room) + mark;
        row.skip_to_last(activity.len() + text::width(&name));
        row.put(Line::styled(activity, activity_style), Some(Key::Char('5')));
        row.put(Line::styled(name, theme::STRONG), None);
    }

    fn draw_key_bar(&mut self, area: Rect, buffer: &mut Buffer) {
        const ALWAYS: [(Key, &str); 2] = [(Key::Char('?'), "help"), (Key::Char('q'), "quit")];
        let entry = |keys: &str, word: &str| {
            let mut line = hints(&[(keys, word)]);
            line.spans.insert(0, " ".into());
            line
        };
        let reserved: usize = ALWAYS.iter().map(|(key, word)| entry(&key.to_string(), word).width()).sum();
        let commands = self.commands();
        let mut places = bar_places(&commands);
        places.iter_mut().for_each(|place| place.keys = self.spell(&place.keys));
        // Opening and saving keep their place, however many keys the view would show.
        let is_vital =
            |place: &&BarPlace| matches!(place.command, Command::Global(Global::OpenData | Global::Save));
        let mut vital: usize =
            places.iter().filter(is_vital).map(|place| entry(&place.keys, place.word).width()).sum();
        let mut row = Row { room: area, buffer, hotspots: &mut self.hotspots };
        for place in &places {
            let line = entry(&place.keys, place.word);
            vital -= if is_vital(&place) { line.width() } else { 0 };
            if line.width() + vital + reserved <= row.room.width.into() {
                row.put(line, Some(place.key));
            }
        }
        row.skip_to_last(reserved);
        for (key, word) in ALWAYS {
            row.put(entry(&key.to_string(), word), Some(key));
        }
    }

    /// A message takes the key bar's place, and grows upwards if it is long.
    fn draw_status(&self, screen: Rect, buffer: &mut Buffer) {
        let Some((tone, message)) = &self.status else { return };
        let style = match tone {
            Tone::Plain => theme::STRONG,
            Tone::Warning => theme::WARNING,
            Tone::Bad => theme::BAD,
        };
        let lines = text::wrap(message, screen.width.saturating_sub(2).into());
        let height = text::cells(lines.len()).min(6);
        let [_, area] = Layout::vertical([Constraint::Fill(1), Constraint::Length(height)]).areas(screen);
        Clear.render(area, buffer);
        draw_lines(area, buffer, lines.iter().map(|line| Line::styled(format!(" {line}"), style)));
    }
}

struct BarPlace {
    keys: String,
    word: &'static str,
    /// What a click does.
    key: Key,
    command: Command,
}

/// Bindings that share a word share a place. One whose key an earlier binding has taken gets none.
fn bar_places(commands: &[Binding<Command>]) -> Vec<BarPlace> {
    let mut places: Vec<BarPlace> = Vec::new();
    for (index, binding) in commands.iter().enumerate() {
        let (Some(word), Some(&key)) = (binding.bar, binding.keys.first()) else { continue };
        if commands[..index].iter().any(|earlier| earlier.keys.contains(&key)) {
            continue;
        }
        match places.last_mut().filter(|place| place.word == word) {
            Some(place) => {
                let is_arrow = matches!(key, Key::Left | Key::Right | Key::Up | Key::Down);
                place.keys += &format!("{}{key}", if is_arrow { "" } else { " " });
                place.key = key;
            }
            None => places.push(BarPlace { keys: key.to_string(), word, key, command: binding.action }),
        }
    }
    places
}
