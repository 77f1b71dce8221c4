"""Map files, read into the table `boundaries`. Importing `polygons` loads shapely, pyproj and pyogrio."""
