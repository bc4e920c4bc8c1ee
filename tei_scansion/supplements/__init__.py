"""Suggest words for the gaps of a verse, from its metre and from parallels. Nothing here changes an edition."""
