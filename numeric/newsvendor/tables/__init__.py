"""The paper's numerical study: Tables 1 to 4, regenerated from section 5's description."""
