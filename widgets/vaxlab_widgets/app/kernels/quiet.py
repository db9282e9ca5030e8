"""An IPython extension for the kernels of `vaxlab serve`: widgets say nothing until a page listens.

A page asks for the state of all its widgets once the last cell has run. The hundreds of messages that made them reach
no one, yet reading them would be most of the server's work.
"""

from typing import Any

import comm
from ipykernel.comm.comm import BaseComm
from ipykernel.kernelbase import Kernel


class _Comm(BaseComm):
    """`kernel` is None until a page listens. ipywidgets then does not even prepare its updates."""

    def publish_msg(self, msg_type: str, data: Any = None, *rest: Any, **options: Any) -> None:
        if _Comm.kernel is None:
            kernel = Kernel.instance()
            asked = kernel.get_parent().get("msg_type", "")  # type: ignore[no-untyped-call]
            # The server itself listens to an Output widget, to fill it while the cells run.
            if asked.startswith("comm_") or "outputs" in (data or {}).get("state", ()):
                _Comm.kernel = kernel
        if _Comm.kernel is not None:
            super().publish_msg(msg_type, data, *rest, **options)  # type: ignore[no-untyped-call]


def load_ipython_extension(_: object) -> None:
    comm.create_comm = _Comm
