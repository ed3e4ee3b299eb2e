//! A channel's verdict and errors in one line.

use bancada_analysis::ChannelComparison;
use ratatui::text::{Line, Span};

use super::text;
use crate::theme;

/// PASS, FAIL, or nothing where there is no tolerance to judge by.
pub fn verdict_badge(passed: Option<bool>) -> Span<'static> {
    match passed {
        Some(true) => Span::styled(" PASS ", theme::GOOD.patch(theme::SELECTED)),
        Some(false) => Span::styled(" FAIL ", theme::BAD.patch(theme::SELECTED)),
        None => Span::raw(""),
    }
}

/// `label` follows the badge, and `remark` the figures, as far as they fit in `cells`.
pub fn verdict_line(channel: &ChannelComparison, label: &str, remark: &str, cells: u16) -> Line<'static> {
    let statistics = &channel.statistics;
    let badge = verdict_badge(channel.passed);
    let head = format!("{label} RMSE {}", channel.show_error(statistics.rmse));
    let rest = [
        format!("  bias {}", channel.show_error(statistics.bias)),
        format!("  worst {}", channel.show_error(statistics.max_error)),
        channel.show_tolerance().map(|limit| format!(" (limit {limit})")).unwrap_or_default(),
        format!("  n {}", statistics.n),
        format!("  {remark}"),
    ];
    let room = usize::from(cells).saturating_sub(badge.width() + text::width(&head));
    Line::from(vec![badge, Span::styled(head, theme::STRONG), Span::raw(text::join_within(rest, "", room))])
}
