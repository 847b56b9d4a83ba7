"""A view's text as HTML. The page's text.js does the same with elements."""

from markupsafe import Markup, escape

from service.views.text import Span, Text, plain

_LONGEST_UNFOLDED = 2_000  # characters
_SPAN = Markup('<span class="{style}">{text}</span>')
# Shapes, as the report's policy allows no style attribute.
_FORMS = {
    "name": Markup("<bdi>{text}</bdi>"),
    "strong": Markup("<strong>{text}</strong>"),
    "bar": Markup(
        '<svg class="bar" aria-hidden="true"><rect width="{value:.1%}" height="6"/></svg>'
    ),
    "swatch": Markup(
        '<svg class="swatch" aria-hidden="true"><rect width="10" height="10" fill="{value}"/></svg>'
    ),
}


def html(text: Text) -> Markup:
    if isinstance(text, str):
        return escape(text)
    if isinstance(text, Span) and text.style == "folded":  # paper cannot be unfolded
        is_short = len(plain(text.text)) <= _LONGEST_UNFOLDED
        return html([", ", text.text] if is_short else f" {text.value}")
    if isinstance(text, Span):
        form = _FORMS.get(text.style, _SPAN)
        return form.format(style=text.style, text=html(text.text), value=text.value)
    return Markup().join(map(html, text))
