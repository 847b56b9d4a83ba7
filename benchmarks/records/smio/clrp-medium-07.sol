Route #1 (depot 1, vehicle truck): 307 751 274 453
Route #2 (depot 1, vehicle truck): 384 947 146 753 393
Route #3 (depot 1, vehicle truck): 513 651 742 645 76 806 821
Route #4 (depot 1, vehicle truck): 623 267 572 486 444 285 47
Route #5 (depot 1, vehicle truck): 640 815 770 55 222 483
Route #6 (depot 1, vehicle truck): 771 870 813 409 17
Route #7 (depot 1, vehicle truck): 980 759 403 314 701
Route #8 (depot 3, vehicle truck): 91 462 50 298 26 115 494
Route #9 (depot 3, vehicle truck): 138 227 935 367 593
Route #10 (depot 3, vehicle truck): 327 208 665 300
Route #11 (depot 3, vehicle truck): 420 905 323 634 116
Route #12 (depot 3, vehicle truck): 777 805 614 511 749 503 693
Route #13 (depot 3, vehicle truck): 851 148 985 281 713 943
Route #14 (depot 7, vehicle truck): 216 37 350 858 981 966
Route #15 (depot 7, vehicle truck): 309 712 650 774 137
Route #16 (depot 7, vehicle truck): 320 510 578 884 245 533 62
Route #17 (depot 7, vehicle truck): 351 909 641 675 957 825 362 885 907 95
Route #18 (depot 7, vehicle truck): 356 938 757 816 412
Route #19 (depot 7, vehicle truck): 360 442 986 720 103 89 822 534
Route #20 (depot 7, vehicle truck): 397 507 583 719
Route #21 (depot 7, vehicle truck): 422 703 193 254 484 842
Route #22 (depot 7, vehicle truck): 425 912 562 226
Route #23 (depot 7, vehicle truck): 480 369 295 854 848
Route #24 (depot 7, vehicle truck): 568 206 686 975 368 532 404
Route #25 (depot 7, vehicle truck): 637 372 795 835
Route #26 (depot 7, vehicle truck): 766 277 952 490 845 542 716
Route #27 (depot 7, vehicle truck): 778 105 626 500 709
Route #28 (depot 7, vehicle truck): 802 608 627 520 64
Route #29 (depot 7, vehicle truck): 855 797 635 452 289 714 615 594 696
Route #30 (depot 7, vehicle truck): 875 803 961 531 302
Route #31 (depot 8, vehicle truck): 189 416 818 407 991 140
Route #32 (depot 8, vehicle truck): 264 923 787 941 489 586
Route #33 (depot 8, vehicle truck): 332 324 914 717 660 108 217
Route #34 (depot 8, vehicle truck): 522 529 485 692 190 387
Route #35 (depot 8, vehicle truck): 524 248 342 8 85 145
Route #36 (depot 8, vehicle truck): 585 667 859 437 136
Route #37 (depot 8, vehicle truck): 715 579 44
Route #38 (depot 8, vehicle truck): 788 844 466 210
Route #39 (depot 8, vehicle truck): 992 877 837 46 656 603 354
Route #40 (depot 12, vehicle truck): 326 125 828 625 440 93
Route #41 (depot 12, vehicle truck): 380 29 308 260 269 496 223 402 810
Route #42 (depot 12, vehicle truck): 401 915 330 99 107 329 589
Route #43 (depot 12, vehicle truck): 539 789 154 102 59
Route #44 (depot 12, vehicle truck): 546 7 60 438 303
Route #45 (depot 12, vehicle truck): 891 607 808 325 649 450 83
Route #46 (depot 12, vehicle truck): 925 256 53 595
Route #47 (depot 15, vehicle truck): 34 168 202 516 919 888 335 126
Route #48 (depot 15, vehicle truck): 48 906 596 962 830 150 430 764
Route #49 (depot 15, vehicle truck): 117 512 794 461 157
Route #50 (depot 15, vehicle truck): 167 598 580 142 638
Route #51 (depot 15, vehicle truck): 433 577 553 497 122
Route #52 (depot 15, vehicle truck): 460 780 508 642 271 161 847 6
Route #53 (depot 15, vehicle truck): 643 886 3 868 995 163 873
Route #54 (depot 15, vehicle truck): 723 434 348 944 606 820 491
Route #55 (depot 15, vehicle truck): 967 36 557 345 87 204
Route #56 (depot 16, vehicle truck): 11 65 279 736 90
Route #57 (depot 16, vehicle truck): 165 965 896 973
Route #58 (depot 16, vehicle truck): 383 554 353 109 443
Route #59 (depot 16, vehicle truck): 408 364 683 768 363 209 612 937 969
Route #60 (depot 16, vehicle truck): 469 61 913 366 251 152
Route #61 (depot 16, vehicle truck): 620 861 979 705
Route #62 (depot 16, vehicle truck): 657 42 39 276 811
Route #63 (depot 16, vehicle truck): 756 549 120 312 704 194 447 865 630
Route #64 (depot 16, vehicle truck): 838 652 4 929 684 68 35
Route #65 (depot 16, vehicle truck): 921 710 211 127 673 445
Route #66 (depot 17, vehicle truck): 273 922 207 721 982 575 618
Route #67 (depot 17, vehicle truck): 349 487 959 895
Route #68 (depot 17, vehicle truck): 370 72 201 849 613
Route #69 (depot 17, vehicle truck): 541 113 471 313 740
Route #70 (depot 17, vehicle truck): 819 984 904 192 413 963 543
Route #71 (depot 18, vehicle truck): 33 203 288 863
Route #72 (depot 18, vehicle truck): 110 98 735 275
Route #73 (depot 18, vehicle truck): 151 678 27 860 725 290
Route #74 (depot 18, vehicle truck): 310 472 20 181 177 265
Route #75 (depot 18, vehicle truck): 419 727 695 160 798 694
Route #76 (depot 18, vehicle truck): 551 389 538 2
Route #77 (depot 18, vehicle truck): 619 515 243 817 119 123 880
Route #78 (depot 18, vehicle truck): 631 341 340 664 653 495
Route #79 (depot 18, vehicle truck): 689 892 94 493
Route #80 (depot 18, vehicle truck): 772 66 728 856 231 658 734 746 415
Route #81 (depot 18, vehicle truck): 869 526 677 708 994
Route #82 (depot 18, vehicle truck): 946 1 999 972 948
Route #83 (depot 19, vehicle truck): 191 621 537 611 432 69
Route #84 (depot 19, vehicle truck): 242 315 900 428 375 988 173 481
Route #85 (depot 19, vehicle truck): 421 149 738 21
Route #86 (depot 19, vehicle truck): 439 605 232 718 114 951 15 70 831
Route #87 (depot 19, vehicle truck): 477 278 377 381 455
Route #88 (depot 19, vehicle truck): 576 762 431 319 785
Route #89 (depot 19, vehicle truck): 591 587 339 527 179 564 592
Route #90 (depot 19, vehicle truck): 616 834 733 530 239
Route #91 (depot 19, vehicle truck): 706 688 775 228 882
Route #92 (depot 20, vehicle truck): 63 655 917 644 410 609 296
Route #93 (depot 20, vehicle truck): 205 250 482 390 139
Route #94 (depot 20, vehicle truck): 561 411 790 463
Route #95 (depot 20, vehicle truck): 574 767 259 186 311
Route #96 (depot 20, vehicle truck): 840 786 521 669 162 629 418
Route #97 (depot 20, vehicle truck): 903 702 881 931 993 121 261
Route #98 (depot 22, vehicle truck): 31 897 131 769 502 424 185 571
Route #99 (depot 22, vehicle truck): 32 556 224 582 187 23 893
Route #100 (depot 22, vehicle truck): 78 518 555 283 968 304 184
Route #101 (depot 22, vehicle truck): 252 698 57 112 964 690 200 132
Route #102 (depot 22, vehicle truck): 676 451 249 361 707 391 241
Route #103 (depot 22, vehicle truck): 758 754 711 270 417 743 174
Route #104 (depot 22, vehicle truck): 761 333 812 176 739 170 266 258
Route #105 (depot 23, vehicle truck): 51 970 106 920 960 793 286 198 306
Route #106 (depot 23, vehicle truck): 155 928 741 355 77 392
Route #107 (depot 23, vehicle truck): 172 744 588 792 801 528
Route #108 (depot 23, vehicle truck): 255 214 898 164 82 129 357
Route #109 (depot 23, vehicle truck): 406 687 737 318 449 552
Route #110 (depot 23, vehicle truck): 506 236 850 459 750 316
Route #111 (depot 23, vehicle truck): 563 804 229 10
Route #112 (depot 23, vehicle truck): 570 101 143 22 135
Route #113 (depot 24, vehicle truck): 130 878 24 30 930 866 45
Route #114 (depot 24, vehicle truck): 178 336 867 287 219
Route #115 (depot 24, vehicle truck): 272 299 581 221 386
Route #116 (depot 24, vehicle truck): 492 824 52 600 268 73
Route #117 (depot 24, vehicle truck): 697 247 989 475 752 902
Route #118 (depot 24, vehicle truck): 829 398 246 974 567 429
Route #119 (depot 24, vehicle truck): 910 501 79 671 38 666 74
Route #120 (depot 24, vehicle truck): 918 887 826 240 40 379
Route #121 (depot 25, vehicle truck): 263 436 67 467 282 16 180 464 747 25
Route #122 (depot 25, vehicle truck): 359 331 305 899 338
Route #123 (depot 25, vehicle truck): 382 954 602 225 559 662 352
Route #124 (depot 25, vehicle truck): 385 358 548 147 235
Route #125 (depot 25, vehicle truck): 755 43 158 791 478 857
Route #126 (depot 25, vehicle truck): 942 601 234 939
Route #127 (depot 26, vehicle truck): 599 763 691 545 525 934
Route #128 (depot 26, vehicle truck): 610 86 796 457 987 41 292
Route #129 (depot 26, vehicle truck): 659 414 5 111 908 134
Route #130 (depot 27, vehicle truck): 96 56 843 680 435 799 833
Route #131 (depot 27, vehicle truck): 166 569 685 284 12 291
Route #132 (depot 27, vehicle truck): 175 517 294 371 280 584 726
Route #133 (depot 27, vehicle truck): 374 293 932 14 540
Route #134 (depot 27, vehicle truck): 639 955 488 197 628 262 504
Route #135 (depot 27, vehicle truck): 648 924 441 781 773 668 238 879
Route #136 (depot 27, vehicle truck): 679 97 889 454 257 661 681 839
Route #137 (depot 27, vehicle truck): 682 940 782 378 244 841 405 622 760
Route #138 (depot 27, vehicle truck): 846 862 104 597
Route #139 (depot 27, vehicle truck): 977 748 722 654 376
Route #140 (depot 29, vehicle truck): 28 800 394 159 617
Route #141 (depot 29, vehicle truck): 373 423 80 75 215 560
Route #142 (depot 29, vehicle truck): 396 724 836 933 983 19
Route #143 (depot 29, vehicle truck): 446 448 876 124 230
Route #144 (depot 29, vehicle truck): 456 474 949 347 901 58 328
Route #145 (depot 29, vehicle truck): 523 509 188 128 565 388 514 343
Route #146 (depot 29, vehicle truck): 566 237 334 765 550
Route #147 (depot 29, vehicle truck): 699 395 9 1000 624 220 365 297 558 13
Route #148 (depot 29, vehicle truck): 776 827 976 301 476 544
Route #149 (depot 29, vehicle truck): 874 458 141 731 100
Route #150 (depot 29, vehicle truck): 890 218 182 732 971 670
Route #151 (depot 29, vehicle truck): 956 647 926 535 730 745 953
Route #152 (depot 29, vehicle truck): 996 674 88 346 473
Route #153 (depot 30, vehicle truck): 144 832 852 499 633 427 133 536
Route #154 (depot 30, vehicle truck): 233 547 195 950 479
Route #155 (depot 30, vehicle truck): 399 498 871 729 700
Route #156 (depot 30, vehicle truck): 505 945 169 213 978 81 400 998 337
Route #157 (depot 30, vehicle truck): 573 321 54 199 632
Route #158 (depot 30, vehicle truck): 636 916 911 322 212 814 71
Route #159 (depot 30, vehicle truck): 646 883 823 958 779
Route #160 (depot 30, vehicle truck): 783 672 519 604
Route #161 (depot 30, vehicle truck): 853 49 92 344 18
Route #162 (depot 30, vehicle truck): 864 171 317 784 997
Route #163 (depot 30, vehicle truck): 872 156 253 470 809 663 807
Route #164 (depot 30, vehicle truck): 927 894 426 153
Route #165 (depot 30, vehicle truck): 990 465 196 468 84 183 590 118 936
Cost 654140.1000
