# unicodedata2 ships no types. These of its functions are typed as in the standard library.
from unicodedata import category as category
from unicodedata import combining as combining
from unicodedata import decomposition as decomposition
from unicodedata import east_asian_width as east_asian_width
from unicodedata import lookup as lookup
from unicodedata import name as name
from unicodedata import normalize as normalize
