"""Fits whole tables on one sheet more tightly than their order would, and shares out the room that is left."""

from collections.abc import Sequence

from reports.sheet.model import Box
from reports.table_sheet.layout import Block, Page

_PATIENCE = 400  # places tried
_WIDEST_SPREAD = 1.3  # or a few small tables would drift apart


def packed(blocks: Sequence[Block], page: Page) -> Page | None:
    """The blank page with every block on it. Each takes the first opening that leaves room for the rest."""
    sizes, patience = [(block.width, block.height) for block in blocks], _PATIENCE
    if sum(width * height for width, height in sizes) > page.room.width * page.room.height:
        return None

    def fill(index: int) -> bool:
        nonlocal patience
        if index == len(blocks):
            return True
        width, height = sizes[index]
        for opening in list(page.openings(width)):
            if patience > 0 and opening.height >= height and opening.right <= page.room.right:
                patience -= 1
                page.blocks.append((opening._replace(bottom=opening.top + height), blocks[index]))
                if fill(index + 1):
                    return True
                page.blocks.pop()
        return False

    return page if fill(0) else None


def spread(page: Page) -> list[tuple[Box, Block]]:
    """Stretching the distances from the room's corner can only widen the gaps. The title block stays clear."""
    room, stamp, boxes = page.room, page.stamp, [box for box, _block in page.blocks]

    def stretch(limits: list[tuple[float, float]]) -> float:
        """From each block's distance, and how far it may move."""
        return max(min([_WIDEST_SPREAD - 1, *(play / distance for distance, play in limits if distance > 0)]), 0)

    across = stretch(
        [(box.left - room.left, (stamp.left if box.bottom > stamp.top else room.right) - box.right) for box in boxes]
    )
    boxes = [box.shifted(across * (box.left - room.left), 0) for box in boxes]
    down = stretch(
        [
            (box.top - room.top, (stamp.top if box.right > stamp.left + 0.01 else room.bottom) - box.bottom)
            for box in boxes
        ]
    )
    return [
        (box.shifted(0, down * (box.top - room.top)), block)
        for box, (_old, block) in zip(boxes, page.blocks, strict=True)
    ]
