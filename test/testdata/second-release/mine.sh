# It declares nothing, and finds its helper because it runs in the study's folder.
. lib/choose.sh
choose
