"""What the real tools need in their environment, which no engine passes on unasked."""

TOOL_VARIABLES = {"OPENMS_DISABLE_UPDATE_CHECK": "ON", "QT_QPA_PLATFORM": "offscreen"}
