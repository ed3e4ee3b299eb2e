//! A scene as SVG. Text stays text, so that it can be searched and edited.

use bancada_sdk::text::{printable, printable_lines};

use super::scene::{Anchor, Colour, Item, Point, Scene, WIDTH};

/// Text made safe between tags or in a quoted attribute, in SVG and HTML alike.
pub fn escape_markup(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in printable_lines(text).chars() {
        match character {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&#39;"),
            // XML has no way to write these two.
            '\u{fffe}' | '\u{ffff}' => escaped.push(char::REPLACEMENT_CHARACTER),
            _ => escaped.push(character),
        }
    }
    escaped
}

pub fn write(scene: &Scene, title: &str) -> String {
    let (height, title, ink) = (scene.height.ceil(), escape_markup(&printable(title)), hex(Colour::TEXT));
    let items: String = scene.items.iter().map(element).collect();
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{height}\" \
         viewBox=\"0 0 {WIDTH} {height}\" role=\"img\" font-family=\"DejaVu Sans, Helvetica, Arial, sans-serif\" \
         fill=\"{ink}\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n<title>{title}</title>\n\
         <rect width=\"{WIDTH}\" height=\"{height}\" fill=\"#fff\"/>\n{items}</svg>\n"
    )
}

fn element(item: &Item) -> String {
    match item {
        Item::Stroke { paths, pen } => {
            let outline: String =
                paths.iter().map(|path| outline(path, if path.len() == 1 { "h.01" } else { "" })).collect();
            let lengths: Vec<_> = pen.dashes.iter().map(f32::to_string).collect();
            let dashes = if lengths.is_empty() {
                String::new()
            } else {
                format!(" stroke-dasharray=\"{}\"", lengths.join(" "))
            };
            let (colour, width) = (hex(pen.colour), pen.width);
            format!(
                "<path fill=\"none\" stroke=\"{colour}\" stroke-width=\"{width}\"{dashes} d=\"{outline}\"/>\n"
            )
        }
        Item::Fill { polygons, colour, opacity } => {
            let outline: String = polygons.iter().map(|polygon| outline(polygon, "Z")).collect();
            format!("<path fill=\"{}\" fill-opacity=\"{opacity}\" d=\"{outline}\"/>\n", hex(*colour))
        }
        Item::Text { text, at, size, anchor } => {
            let (x, y) = (rounded(at.0), rounded(at.1));
            let placing = match anchor {
                Anchor::Start => String::new(),
                Anchor::Middle => " text-anchor=\"middle\"".to_owned(),
                Anchor::End => " text-anchor=\"end\"".to_owned(),
                Anchor::Upright => format!(" text-anchor=\"middle\" transform=\"rotate(-90 {x} {y})\""),
            };
            format!(
                "<text x=\"{x}\" y=\"{y}\" font-size=\"{size}\"{placing}>{}</text>\n",
                escape_markup(text)
            )
        }
    }
}

fn outline(points: &[Point], ending: &str) -> String {
    let pairs: Vec<_> = points.iter().map(|(x, y)| format!("{},{}", rounded(*x), rounded(*y))).collect();
    format!("M{}{ending}", pairs.join(" "))
}

fn rounded(length: f64) -> f64 {
    (length * 100.0).round() / 100.0
}

fn hex(Colour([red, green, blue]): Colour) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}
