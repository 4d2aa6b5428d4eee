"""The keyword `size` of a class that users subclass.

A subclass may have a field `size` of its own, with any meaning. A field of that name in the base
would change its default and its place among the arguments. So the field is called `_size`.
"""

import inspect
from abc import ABCMeta
from typing import TYPE_CHECKING, Any


class TakesSize(ABCMeta):
    if not TYPE_CHECKING:

        def __call__(cls, *arguments: Any, **keywords: Any) -> Any:
            if "size" in keywords and "size" not in inspect.signature(cls.__init__).parameters:
                keywords["_size"] = keywords.pop("size")
            return super().__call__(*arguments, **keywords)

        @property
        def __signature__(cls) -> inspect.Signature:
            own = inspect.signature(cls.__init__).parameters
            named = [
                p if p.name != "_size" or "size" in own else p.replace(name="size")
                for p in own.values()
            ]
            return inspect.Signature(named[1:])
