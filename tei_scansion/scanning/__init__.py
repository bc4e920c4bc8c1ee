"""The stages that lead from the text of a verse or passage to its result. This folder knows nothing of XML."""
