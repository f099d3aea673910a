{ for (at = 1; at <= NF; at++) counts[$(at)]++ }
END {
	for (word in counts) if (counts[word] >= least) print word "\t" counts[word]
}
