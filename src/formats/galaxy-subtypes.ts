/** The datatypes of Galaxy 26.1, each under its nearest parent. The conformance suite compares this with the registry. */
export const SUBTYPES: Readonly<Record<string, string>> = {
  anvio_composite: "anvio_cog_profile anvio_db anvio_pfam_profile",
  anvio_db: "anvio_contigs_db anvio_genomes_db anvio_pan_db anvio_profile_db anvio_samples_db anvio_structure_db",
  asn1: "maskinfo-asn1 pssm-asn1",
  "asn1-binary": "maskinfo-asn1-binary",
  bam: "probam",
  bcf: "bcf_bgzip",
  bed: "bedstrict probed",
  bedstrict: "bed12 bed6",
  bigwig: "bigbed",
  binary: `ab1 analyze75 arrow asn1-binary augustus avi axt.bz2 axt.gz bai bcf bcf_uncompressed bcsp bgzip bigwig bil
    bref3 brukerbaf.d.tar bus cel ckpt colab.tar colab.tar.gz cps cpt cram cxb daa dcd deacon.idx
    deeptools_compute_matrix_archive deeptools_coverage_matrix dmnd docx edr embl.gz fast5.tar fasta.bz2 fasta.gz
    fastk_hist fastk_ktab fastk_ktab_tar fastk_prof fastq.bz2 fastq.gz fcs fits flac flv gam gbwt gbz genbank.gz
    genetrack gfa1.gz gfa2.gz gff3.bz2 gii.gz gmsh.msh grd.tgz grib gwas_bgzip gwas_tabix.gz gz h5 hal hal.hg hal.pg
    hdf4 hdt hep.root hic hlf icm idat imzml interval_index jellyfish jp2 kallisto.idx las laz m4a maf.bz2 maf.gz
    meryldb mkv mlmodel mongodb mov mp3 mp4 mpg mrc msh neper.tesr netcdf nii1 nii1.gz nii2 nii2.gz npy npz obfs odgi
    ogg onnx oxlicg oxligl oxling oxliss oxlist oxlits paf.gz parquet peptideshaker_archive plybinary pnts pod5
    postgresql pptx pretext protobuf2 protobuf3 rd rdata rdock_as rds rma6 rrd safetensors scf searchgui_archive sf3
    sff shp sqlite sra stl tabix tabular.gz taf.gz tar tar.bz2 tar.gz tck tfevents tgz thermo.raw toolshed.gz tpr trk
    trr twobit unsorted.bam vcf_bgzip vel vg vg.dist vg.gamp vg.gg vg.loci vg.min vg.snarls vg.zipcodes visium.tar.gz
    vtkbinary vtpbinary wav webm wiff wiff2 wma wmv xg xls xlsx xtc zip`,
  "brukerbaf.d.tar": `agilentbrukeryep.d.tar agilentmasshunter.d.tar brukertdf.d.tar watersmasslynx.raw.tar wiff.tar
    wiff2.tar`,
  csv: "feff gds geocsv sp",
  data: `anvio_classifier binary blastdbd blastdbd5 blastdbn blastdbn5 blastdbp blastdbp5 bmp dcm directory eps ffdata
    gif gmaj.zip im isa-json isa-tab jpg lastdb mrxs nrrd pbm pcd pcx pdf pgm png ppm psd rast rdata.se rgb rna_eps
    spalndba spalndbnp svslide tiff triples txt vms xbm xpm`,
  directory: "bwa_index bwa_mem2_index egapx_local_cache kmindex lexicmap_index zarr",
  "fast5.tar": "fast5.tar.bz2 fast5.tar.gz fast5.tar.xz",
  fasta: "a2m a3m mothur.align sequences",
  fastq: "fastqcssanger fastqillumina fastqsanger fastqsolexa",
  "fastq.bz2": "fastqcssanger.bz2 fastqillumina.bz2 fastqsanger.bz2 fastqsolexa.bz2",
  "fastq.gz": "fastqcssanger.gz fastqillumina.gz fastqsanger.gz fastqsolexa.gz",
  gff: "gff3 gtf",
  h5: "biom2 cool h5ad h5mlm h5mu hexrd.materials.h5 loom mbi mcool mz5 mzmlb scool",
  html: `anvio_composite bowtie_base_index bowtie_color_index hocr ideaspre immuneml_receptors.html ludwig_model
    ludwig_report.html neostore neostore.zip rexpbase rgenetics trackhub velvet`,
  interval: "bed bedgraph chrint encodepeak interval_tabix.gz",
  "interval_tabix.gz": "bed_tabix.gz gff_tabix.gz juicer_medium_tabix.gz",
  json: `anvio_state auspice.json bcsl.ts biom1 cytoscapejson d3_hierarchy data_manager_json expression.json freq.json
    geojson hivtrace hyphy_results.json imgt.json ipynb jsonld mzqc pithya.result rmsx.json sourmash.sig
    vitessce.json`,
  mldist: "mothur.square.dist",
  mongodb: "genenotebook",
  "mothur.accnos": "mothur.otulabels",
  "mothur.dist": "mldist mothur.lower.dist",
  "mothur.groups": "mothur.design",
  "mothur.otu": "mothur.list mothur.sabund mothur.shared",
  "mothur.quan": "mothur.filtered.masked.quan mothur.filtered.quan mothur.masked.quan",
  "mothur.ref.taxonomy": "mothur.rdp.taxonomy mothur.seq.taxonomy",
  "mothur.sabund": "mothur.rabund",
  "mothur.shared": "mothur.relabund",
  msp: "splib",
  mztab: "mztab2",
  newick: "nhx",
  npz: "hexrd.eta_ome.npz hexrd.images.npz hexrd.scored_orientations.npz",
  nrrd: "nhdr",
  pepxml: "interprophet_pepxml peptideprophet_pepxml raw_pepxml",
  "qname_input_sorted.bam": "qname_sorted.bam",
  qual: "qual454 qualillumina qualsolexa qualsolid",
  rdata: `flowframe flowset fsom rdata.camera.negative rdata.camera.positive rdata.camera.quick rdata.msnbase.raw
    rdata.sce rdata.xcms.fillpeaks rdata.xcms.findchrompeaks rdata.xcms.group rdata.xcms.raw rdata.xcms.retcor`,
  rds: "ampvis2 dada2_dada dada2_errorrates dada2_mergepairs phyloseq",
  rexpbase: "affybatch eset malist",
  rgenetics: "eigenstratgeno eigenstratpca fped fphe ldindep lped pbed pphe snpmatrix snptest",
  sqlite: `blib chira.sqlite cuffdiff.sqlite dlib elib gafa.sqlite gemini.sqlite idpdb mz.sqlite mzlite
    ncbitaxonomy.sqlite osw pqp sqmass`,
  tabular: `4dn_pairs 4dn_pairsam agp allegro_descent allegro_ihaplo alohomora_maf alohomora_map alohomora_ped cnn cnr
    cns ct customtrack dada2_sequencetable dada2_uniques dbnsfp.tabular eland elandmulti fai ffindex fli flowclr
    flowmfi flowscore flowstat1 flowstat2 flowstat3 flowtext gatk_dbsnp gatk_recal gatk_tranche gff gg hardklor
    hexrd.accepted_orientations inchi interval kroenik kronik len linkage_pedin metacyto_clr.txt metacyto_stats.txt
    metacyto_summary.txt mothur.accnos mothur.align.check mothur.align.report mothur.axes mothur.cons.taxonomy
    mothur.count_table mothur.freq mothur.groups mothur.map mothur.names mothur.otu.corr mothur.pair.dist mothur.quan
    mothur.ref.taxonomy mothur.sff.flow mothur.summary mothur.tax.summary mrm neper.points.tsv peplist pepxml.tsv
    percin pheno picard_interval_list pileup protxml.tsv psl psms ptkscmp qiime2.tabular sam scidx sif smi
    sra_manifest.tabular taxonomy vcf wig`,
  "tabular.gz": "4dn_pairs.gz 4dn_pairsam.gz gff3.gz gtf.gz",
  tiff: "amnisflow.cif bif btf ome.tiff scn svs tf2 tf8 tif",
  tsv: "anvio_variability intermine_tabular",
  txt: `acedb afg allegro_fparam alohomora_gts arff asn1 axt bcsl.model beast.trees btwisted cai castep cat_db cell
    chain charge checktrans chips cif clustal cm cmap codata codcmp coderet compseq cpgplot cpgreport csfasta csv
    ctl.result cusp cut dan dbmotif dbn den_fmt diffseq digest dreg drf dta dta2d edta einverted embl epestfind
    equicktandem est2genome etandem excel fasta fastg fastq feattable feffit feflow.fem fitch fps fqtoc freak fuzznuc
    fuzzpro fuzztran gaf gal garnier gatk_interval gatk_report gcg geecee genbank gfa1 gfa2 gmsh.geo gocad.sg gpr
    graph_dot grd gro hdr helixturnhelix hennig86 hhr hmm2 hmm3 hmoment html ig inp inpcrd iqtree isochore itp
    jackknifer jackknifernon json laj lav linecount linkage_datain linkage_map maf mafcustomtrack magres markdown
    markx0 markx1 markx10 markx2 markx3 mascotdat match mdp mega meganon memepsp mfa.dict mgf mol mol2 mothur.dist
    mothur.filter mothur.oligos mothur.otu mothur.tre motif ms2 msf msp mtx mztab n3 nametable ncbi ndx needle
    neper.mscell neper.points neper.tess newcpgreport newcpgseek newick nex nexus nexusnon noreturn nt obo paf pair
    palindrome par pdb pdbqt peff pepcoil pepinfo pepstats phar phylip phylipnon pir pithya.model pithya.property
    plyascii polydot pov pqr preg prettyseq primersearch prj prm prmtop qual raster.asc regions rmd roadmaps sbol
    score sdf seqtable showfeat showorf simple sirius.ms sixpack smat snaphmm snpeffdb snpsiftdbnsfp source.c
    source.cpp source.cs source.go source.h source.py source.rs splib_noindex srs srspair staden star stockholm
    storm.check storm.sample strider supermatcher swiss syco table tabular taf tagseq textgrid textsearch toml
    tool_markdown top tsv ttl ucsc.net vectorstrip vtkascii vtpascii wobble wordcount xmfa xml xvg xyz yaml
    zset.geof`,
  "unsorted.bam": "bam qname_input_sorted.bam",
  vms: "ndpi vmu",
  xls: "excel.xls",
  xml: `abbyy.xml alto blastxml cisml cml consensusxml dzi featurexml gii idxml mascotxml memexml mzdata mzid mzml mzq
    mzxml nmrml owl page.xml paramxml pepxml percout phyloxml protxml qcml rdf sbml spec.xml svg tandem tei trafoxml
    traml uniprotxml vtkxml xgmml xquest.xml xsd`,
  xyz: "extxyz",
  yaml: "hexrd.yml param",
  zarr: "ome_zarr",
  "zarr.zip": "ome_zarr.zip spatialdata.zip",
  zip: `mfa_acoustic_model.zip mfa_corpus.zip mfa_g2p_model.zip mfa_language_model.zip mfa_textgrids.zip
    mfa_tokenizer_model.zip ncbi_genome_dataset.zip qza qzv zarr.zip`,
};
