"""Control laws. To ship another, write its file and name it here."""

from fsw.controllers.mrp_feedback import MrpFeedback
from fsw.controllers.none import NoControl
from fsw.registry import kinds

CONTROLLERS = kinds(
    NoControl,
    MrpFeedback,
)
