"""Turn a page of the builder's PDF into a picture to trace. It is only ever in memory, and nothing of it is logged."""

import io

from flask import Blueprint, Response, request

from resisize.web.long_work.hand_over import long_work

blueprint = Blueprint("tracing", __name__)
# On a 36 in. sheet at 1/4 in. to the foot, a pixel is under an inch of the house.
_LONGEST_SIDE_PX = 3000


@blueprint.post("/plan/pdf-page")
def pdf_page() -> Response:
    """Return one page as a PNG. The body is the PDF itself, since a form's file would be spooled to disk."""
    # PDFium is not safe among threads, and a child process runs one job at a time.
    long_work()
    import pypdfium2

    number = request.args.get("page", 1, type=int)
    picture = io.BytesIO()
    try:
        with pypdfium2.PdfDocument(request.get_data()) as pdf:
            page_count = len(pdf)
            if not 1 <= number <= page_count:
                return _refusal(f"This PDF has no page {number}. Choose from 1 to {page_count}.")
            page = pdf[number - 1]
            bitmap = page.render(scale=_LONGEST_SIDE_PX / max(page.get_size()), grayscale=True)
            bitmap.to_pil().save(picture, "PNG")
    except (pypdfium2.PdfiumError, ValueError):
        return _refusal("This PDF is damaged or needs a password. Print the page to a new PDF, or take a screenshot.")
    return Response(picture.getvalue(), mimetype="image/png", headers={"X-Page-Count": str(page_count)})


def _refusal(message: str) -> Response:
    # As on the form, an error status would only fill the browser's console.
    return Response(message, mimetype="text/plain")
