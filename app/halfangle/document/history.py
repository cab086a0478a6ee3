"""Undo and redo: lists of documents."""

from collections import deque

from halfangle.document.document import Document

_STEPS = 500  # documents share what they have in common, so a step is small


class History:
    def __init__(self, document: Document) -> None:
        self.settled = document  # as it was when the last gesture ended
        self.past: deque[Document] = deque(maxlen=_STEPS)
        self.future: list[Document] = []

    def settle(self, document: Document) -> None:
        """A gesture has ended: all that it changed is one step."""
        if document is not self.settled and document != self.settled:
            self.past.append(self.settled)
            self.future.clear()
        self.settled = document

    def undo(self, document: Document) -> Document:
        self.settle(document)
        if self.past:
            self.future.append(self.settled)
            self.settled = self.past.pop()
        return self.settled

    def redo(self, document: Document) -> Document:
        self.settle(document)
        if self.future:
            self.past.append(self.settled)
            self.settled = self.future.pop()
        return self.settled
